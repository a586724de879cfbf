// Runs a compute shader on OpenGL, without a display. The table comes from the baked C header, so a fault in the DDS
// file cannot reach both sides of the comparison.
//
//     run_opengl SHADER CASES RESULTS

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

#include "files.h"
#include "ltc.h"
#include "sizes.h"

static void open_context(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API)) {
        fail("cannot open", "Mesa's EGL");
    }
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        fail("cannot open", "OpenGL 4.3");
    }
}

static void bind_shader(const char *path) {
    Bytes source = read_file(path);
    GLuint shader = glCreateShader(GL_COMPUTE_SHADER);
    glShaderSource(shader, 1, (const char *[]){source.data}, (GLint[]){(GLint)source.size});
    free(source.data);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[4096] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fail(path, log);
    }
    GLuint program = glCreateProgram();
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
}

static void bind_table(void) {
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA16F, LTC_WIDTH, LTC_HEIGHT, LTC_DEPTH, 0, GL_RGBA, GL_HALF_FLOAT, ltc_texels);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
}

static void bind_buffer(GLuint binding, unsigned size, const void *contents) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer);
    glBufferData(GL_SHADER_STORAGE_BUFFER, size, contents, GL_DYNAMIC_READ);
}

static void run(const char *cases_path, const char *results_path) {
    Bytes cases = read_file(cases_path);
    unsigned count = cases.size / (CASE_VECTORS * VECTOR_BYTES);
    unsigned size = count * RESULT_VECTORS * VECTOR_BYTES;
    bind_buffer(0, cases.size, cases.data);
    free(cases.data);
    bind_buffer(1, size, NULL);
    glDispatchCompute(count / GROUP_SIZE, 1, 1);
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    const void *results = glMapBuffer(GL_SHADER_STORAGE_BUFFER, GL_READ_ONLY);
    if (!results || glGetError() != GL_NO_ERROR) {
        fail("OpenGL reports an error", "the shader did not run");
    }
    write_file(results_path, results, size);
}

int main(int count, char **arguments) {
    if (count != 4) {
        fail("usage", "run_opengl SHADER CASES RESULTS");
    }
    open_context();
    bind_shader(arguments[1]);
    bind_table();
    run(arguments[2], arguments[3]);
    return 0;
}
