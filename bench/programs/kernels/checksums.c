// Integers and bits: CRC-32, Adler-32 and a count of set bits, over pseudo-random bytes.
#include <stdint.h>
#include <stdio.h>

static uint32_t crc_table[256];
static uint8_t data[65536];

static void fill_table(void) {
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t crc = byte;
    for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xEDB88320 : crc >> 1;
    crc_table[byte] = crc;
  }
}

static void scramble(uint8_t *bytes, size_t len, uint64_t state) {
  for (size_t i = 0; i < len; i++) {
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    bytes[i] = state >> 24;
  }
}

static uint32_t crc32(const uint8_t *bytes, size_t len) {
  uint32_t crc = 0xFFFFFFFF;
  for (size_t i = 0; i < len; i++) crc = crc_table[(crc ^ bytes[i]) & 255] ^ (crc >> 8);
  return ~crc;
}

static uint32_t adler32(const uint8_t *bytes, size_t len) {
  uint32_t low = 1, high = 0;
  for (size_t i = 0; i < len; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high << 16 | low;
}

static uint32_t count_ones(const uint8_t *bytes, size_t len) {
  uint32_t count = 0;
  for (size_t i = 0; i < len; i++) {
    uint32_t bits = bytes[i];
    bits = (bits & 0x55) + (bits >> 1 & 0x55);
    bits = (bits & 0x33) + (bits >> 2 & 0x33);
    count += (bits & 15) + (bits >> 4);
  }
  return count;
}

int main(void) {
  fill_table();
  uint64_t total = 0;
  for (int round = 1; round <= 250; round++) {
    scramble(data, sizeof data, round);
    total += (uint64_t)crc32(data, sizeof data) + adler32(data, sizeof data) + count_ones(data, sizeof data);
  }
  printf("%lu\n", total);
}
