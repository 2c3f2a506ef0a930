<* The monotonic clock, for measuring how long things take. *>
module std::time::clock;
import std::time;

fn Clock now() => os::native_clock();

<* Returns the time since this reading, and replaces it with the present one. *>
fn NanoDuration Clock.mark(&self)
{
	Clock before = *self;
	*self = now();
	return *self - before;
}

<* The time that has passed since this reading. *>
fn NanoDuration Clock.to_now(self) @inline => now() - self;
fn NanoDuration Clock.nano_diff(self, Clock other) @operator(-) @inline => (NanoDuration)((ulong)self - (ulong)other);
fn Clock Clock.add_nano_duration(self, NanoDuration nano) @operator_s(+) @inline => (Clock)((ulong)self + (ulong)nano);
fn Clock Clock.sub_nano_duration(self, NanoDuration nano) @operator(-) @inline => (Clock)((ulong)self - (ulong)nano);
fn Clock Clock.add_duration(self, Duration duration) @operator_s(+) @inline => self + duration.to_nano();
fn Clock Clock.sub_duration(self, Duration duration) @operator(-) @inline => self - duration.to_nano();
