// Floats: bodies that attract one another.
#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z, vx, vy, vz, mass; } Body;

static void advance(Body *bodies, int count, double dt) {
  for (int i = 0; i < count; i++) {
    Body *a = &bodies[i];
    for (int j = i + 1; j < count; j++) {
      Body *b = &bodies[j];
      double dx = a->x - b->x;
      double dy = a->y - b->y;
      double dz = a->z - b->z;
      double squared = dx * dx + dy * dy + dz * dz + 0.01;
      double pull = dt / (squared * sqrt(squared));
      a->vx -= dx * b->mass * pull;
      a->vy -= dy * b->mass * pull;
      a->vz -= dz * b->mass * pull;
      b->vx += dx * a->mass * pull;
      b->vy += dy * a->mass * pull;
      b->vz += dz * a->mass * pull;
    }
  }
  for (int i = 0; i < count; i++) {
    Body *body = &bodies[i];
    body->x += body->vx * dt;
    body->y += body->vy * dt;
    body->z += body->vz * dt;
  }
}

int main(void) {
  Body bodies[16];
  for (int i = 0; i < 16; i++) bodies[i] = (Body){i, i * 7 % 5, i * 3 % 11, 0, 0, 0, i + 1};
  for (int step = 0; step < 150000; step++) advance(bodies, 16, 0.001);
  printf("%ld\n", (long)(bodies[0].x * 1000));
}
