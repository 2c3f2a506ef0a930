// A seed gives the sequence that it gives under c3c.
import std::io, std::math;

fn void show(Random generator)
{
	char[11] bytes;
	generator.set_seed("a seed of 21 letters.");
	for (int i = 0; i < 5; i++) generator.next_int();
	generator.next_bytes(&bytes);
	io::printf("%h %x %x ", bytes[..], generator.next_byte(), generator.next_short());
	io::printfn("%x %x %x", generator.next_int(), generator.next_long(), generator.next_int128());
}

fn void main()
{
	srand(42);
	for (int i = 0; i < 8; i++) io::printf("%d %d ", rand(1000), rand_in_range(-3, 3));
	io::printfn("%.17f", rnd());
	DefaultRandom generator;
	random::seed(&generator, 7);
	io::printf("%s %.9f ", random::next_bool(&generator), random::next_float(&generator));
	io::printfn("%.17f %s", random::next_double(&generator), uuid::generate_from_random(&generator));
	random::seed_entropy(&generator);
	DefaultRandom other;
	random::seed_entropy(&other);
	io::printn(generator.next_long() != other.next_long());

	Random[] generators = {
		&&(Lcg128Random){}, &&(Lcg64Random){}, &&(Lcg32Random){}, &&(Lcg16Random){},
		&&(Mcg128Random){}, &&(Mcg64Random){}, &&(Mcg32Random){}, &&(Mcg16Random){},
		&&(Pcg128Random){}, &&(Pcg64Random){}, &&(Pcg32Random){}, &&(Pcg16Random){},
		&&(Msws128Random){}, &&(Msws64Random){}, &&(Msws32Random){}, &&(Msws16Random){}, &&(Msws8Random){},
		&&(Sfc128Random){}, &&(Sfc64Random){}, &&(Sfc32Random){}, &&(Sfc16Random){}, &&(Sfc8Random){},
		&&(SimpleRandom){}, &&(SplitMix64){}, &&(Xoshiro128pp){}, &&(Xoshiro256ss){}, &&(Xoshiro512p){},
		&&(Xoroshiro64ss){}, &&(Xoroshiro128pp){}, &&(Xoroshiro1024s){},
	};
	foreach (each : generators) show(each);
}
