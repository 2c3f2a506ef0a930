// Small structs passed by value: points that bounce between two spheres.
#include <stdbool.h>
#include <stdio.h>

typedef struct { float x, y, z; } Vector;
typedef struct { Vector position, velocity; } Particle;

static Vector add(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector scale(Vector a, float factor) { return (Vector){a.x * factor, a.y * factor, a.z * factor}; }
static float dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vector reflect(Vector v, Vector normal) {
  return add(v, scale(normal, -2.0f * dot(v, normal) / dot(normal, normal)));
}

static bool move(Particle *particle) {
  Vector position = add(particle->position, scale(particle->velocity, 0.125f));
  float distance = dot(position, position);
  if (distance > 4 && distance < 100) {
    particle->position = position;
    return false;
  }
  particle->velocity = reflect(particle->velocity, position);
  return true;
}

int main(void) {
  Particle particles[500];
  for (int i = 0; i < 500; i++) {
    particles[i].position = (Vector){3, i % 5, i % 3};
    particles[i].velocity = (Vector){i % 7 - 3, i % 11 - 5, 1};
  }
  int bounces = 0;
  for (int step = 0; step < 20000; step++) {
    for (int i = 0; i < 500; i++) bounces += move(&particles[i]);
  }
  printf("%d\n", bounces);
}
