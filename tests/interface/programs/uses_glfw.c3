module app;
import std::io, glfw::glfw3;

fn int main()
{
    glfw3::glfwSetErrorCallback(fn (code, description) => (void)io::printfn("early: %s", code == glfw3::GLFW_NOT_INITIALIZED));
    glfw3::glfwGetPrimaryMonitor();
    if (glfw3::glfwInit() != glfw3::GLFW_TRUE) return 1;
    defer glfw3::glfwTerminate();
    GLFWvidmode* mode = glfw3::glfwGetVideoMode(glfw3::glfwGetPrimaryMonitor());
    GLFWwindow* window = glfw3::glfwCreateWindow(64, 48, "test", null, null);
    glfw3::glfwMakeContextCurrent(window);
    glfw3::glClearColor(1, 0, 1, 1);
    glfw3::glClear(glfw3::GL_COLOR_BUFFER_BIT | glfw3::GL_DEPTH_BUFFER_BIT);
    GLubyte[4] pixel;
    glfw3::glReadPixels(0, 0, 1, 1, glfw3::GL_RGBA, glfw3::GL_UNSIGNED_BYTE, &pixel);
    int width, height;
    glfw3::glfwGetWindowSize(window, &width, &height);
    io::printfn("%d %d %d %d %d", mode.redBits, width, height, pixel[0], pixel[1]);
    return 0;
}
