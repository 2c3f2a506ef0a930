// Small structs passed by value: points that bounce between two spheres.
import std::io;

struct Vector { float x, y, z; }
struct Particle { Vector position, velocity; }

fn Vector add(Vector a, Vector b) => { a.x + b.x, a.y + b.y, a.z + b.z };
fn Vector scale(Vector a, float factor) => { a.x * factor, a.y * factor, a.z * factor };
fn float dot(Vector a, Vector b) => a.x * b.x + a.y * b.y + a.z * b.z;
fn Vector reflect(Vector v, Vector normal) => add(v, scale(normal, -2.0f * dot(v, normal) / dot(normal, normal)));

fn bool move(Particle* particle)
{
	Vector position = add(particle.position, scale(particle.velocity, 0.125f));
	float distance = dot(position, position);
	if (distance > 4 && distance < 100)
	{
		particle.position = position;
		return false;
	}
	particle.velocity = reflect(particle.velocity, position);
	return true;
}

fn void main()
{
	Particle[500] particles;
	for (int i = 0; i < 500; i++)
	{
		particles[i].position = { 3, i % 5, i % 3 };
		particles[i].velocity = { (float)(i % 7 - 3), (float)(i % 11 - 5), 1 };
	}
	int bounces;
	for (int step = 0; step < 20000; step++)
	{
		foreach (&particle : particles)
		{
			if (move(particle)) bounces++;
		}
	}
	io::printn(bounces);
}
