// Floats: bodies that attract one another.
import std::io, std::math;

struct Body { double x, y, z, vx, vy, vz, mass; }

fn void advance(Body[] bodies, double dt)
{
	foreach (i, &a : bodies)
	{
		for (usz j = i + 1; j < bodies.len; j++)
		{
			Body* b = &bodies[j];
			double dx = a.x - b.x;
			double dy = a.y - b.y;
			double dz = a.z - b.z;
			double squared = dx * dx + dy * dy + dz * dz + 0.01;
			double pull = dt / (squared * math::sqrt(squared));
			a.vx -= dx * b.mass * pull;
			a.vy -= dy * b.mass * pull;
			a.vz -= dz * b.mass * pull;
			b.vx += dx * a.mass * pull;
			b.vy += dy * a.mass * pull;
			b.vz += dz * a.mass * pull;
		}
	}
	foreach (&body : bodies)
	{
		body.x += body.vx * dt;
		body.y += body.vy * dt;
		body.z += body.vz * dt;
	}
}

fn void main()
{
	Body[16] bodies;
	for (int i = 0; i < 16; i++) bodies[i] = { i, (double)(i * 7 % 5), (double)(i * 3 % 11), 0, 0, 0, i + 1.0 };
	for (int step = 0; step < 150000; step++) advance(&bodies, 0.001);
	io::printn((long)(bodies[0].x * 1000));
}
