<* SHA-512 (FIPS 180-4). *>
module std::hash::sha512;
import std::hash::sha2, std::hash::blocks, std::hash::hmac;

const BLOCK_SIZE = 128;
const HASH_SIZE = 64;

alias HmacSha512 = Hmac{Sha512, HASH_SIZE, BLOCK_SIZE};
alias hmac = hmac::hash{Sha512, HASH_SIZE, BLOCK_SIZE};
alias pbkdf2 = hmac::pbkdf2{Sha512, HASH_SIZE, BLOCK_SIZE};

struct Sha512
{
	ulong[8] state;
	ulong length;
	char[BLOCK_SIZE] buffer;
}

fn char[HASH_SIZE] hash(char[] data) => blocks::hash_with(Sha512, data);

fn void Sha512.init(&self)
{
	*self = { .state = sha2::ROOTS_64 };
}

fn void Sha512.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block) { sha2::compress(&self.state, block); };
}

fn char[HASH_SIZE] Sha512.final(&self)
{
	blocks::pad(self, 16, true);
	return blocks::big_endian_bytes(self.state);
}
