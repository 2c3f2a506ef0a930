// Draws with BL's modules, and prints what is on the screen.
import std::io;
import extra::draw, extra::gl, extra::glfw3, extra::glm;

const SIZE = 64;

fn void show_pixel(int x, int y)
{
	char[4] rgba;
	gl::gl.readPixels(x, SIZE - 1 - y, 1, 1, gl::GL_RGBA, gl::GL_UNSIGNED_BYTE, &rgba);
	io::printfn("%d %d %d", rgba[0], rgba[1], rgba[2]);
}

fn void main()
{
	glfw3::init();
	glfw3::windowHint(glfw3::CONTEXT_VERSION_MAJOR, 3);
	glfw3::windowHint(glfw3::CONTEXT_VERSION_MINOR, 3);
	glfw3::windowHint(glfw3::OPENGL_PROFILE, glfw3::OPENGL_CORE_PROFILE);
	glfw3::makeContextCurrent(glfw3::createWindow(SIZE, SIZE, "paint", null, null));
	draw::init(SIZE, SIZE)!!;

	draw::clear_color(glm::color_black);
	draw::set_shader_color();
	draw::rect(0, 0, 16, 16);
	draw::rect(16, 0, 16, 16, (V4_t){ 0, 0, 1, 1 });
	Texture picture;
	io::printn(!@ok(draw::texture_init(&picture, ".", "absent.png")));
	draw::texture_init(&picture, ".", "rgb.png")!!;
	draw::set_shader_texture(&picture);
	draw::rect(0, 32, 60, 32);
	draw::flush();
	show_pixel(8, 8);
	show_pixel(24, 8);
	show_pixel(40, 8);
	show_pixel(2, 34);
}
