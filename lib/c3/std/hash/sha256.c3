<* SHA-256 (FIPS 180-4). *>
module std::hash::sha256;
import std::hash::sha2, std::hash::blocks, std::hash::hmac;

const BLOCK_SIZE = 64;
const HASH_SIZE = 32;

alias HmacSha256 = Hmac{Sha256, HASH_SIZE, BLOCK_SIZE};
alias hmac = hmac::hash{Sha256, HASH_SIZE, BLOCK_SIZE};
alias pbkdf2 = hmac::pbkdf2{Sha256, HASH_SIZE, BLOCK_SIZE};

struct Sha256
{
	uint[8] state;
	ulong length;
	char[BLOCK_SIZE] buffer;
}

fn char[HASH_SIZE] hash(char[] data) => blocks::hash_with(Sha256, data);

fn void Sha256.init(&self)
{
	*self = { .state = sha2::ROOTS_32 };
}

fn void Sha256.update(&self, char[] data)
{
	blocks::@absorb(&self.buffer, &self.length, data; char* block) { sha2::compress(&self.state, block); };
}

fn char[HASH_SIZE] Sha256.final(&self)
{
	blocks::pad(self, 8, true);
	return blocks::big_endian_bytes(self.state);
}
