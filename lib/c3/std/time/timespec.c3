// Times and durations in the form that libc takes.
module std::time;
import libc;

fn TimeSpec NanoDuration.to_timespec(self) => { (long)self / 1_000_000_000, (CLong)((long)self % 1_000_000_000) };
fn TimeSpec Duration.to_timespec(self) => { (long)self / 1_000_000, (CLong)((long)self % 1_000_000 * 1000) };
fn TimeSpec Time.to_timespec(self) => ((Duration)self).to_timespec();
