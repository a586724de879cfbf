// Runs Microsoft's compiler libraries on a shader. It is built for Windows and runs under Wine.
//
//     direct3d fxc LIBRARY FILE PROFILE BYTECODE
//     direct3d dxc LIBRARY FILE ARGUMENT...
//
// MinGW has no header for DXC, so the few methods that are called are declared here by their place in each interface.

#define COBJMACROS
#include <d3dcompiler.h>
#include <stdio.h>
#include <wchar.h>

typedef void (*Function)(void);

typedef struct {
    const Function *methods;
} Object;

typedef struct {
    const void *text;
    SIZE_T size;
    UINT encoding;
} Source;

typedef HRESULT (*CompileFile)(LPCWSTR, const D3D_SHADER_MACRO *, ID3DInclude *, LPCSTR, LPCSTR, UINT, UINT,
                               ID3DBlob **, ID3DBlob **);
typedef HRESULT (*WriteBlob)(ID3DBlob *, LPCWSTR, BOOL);
typedef HRESULT (*Create)(const GUID *, const GUID *, Object **);
typedef HRESULT (*LoadFile)(Object *, LPCWSTR, UINT *, ID3DBlob **);
typedef HRESULT (*NewIncluder)(Object *, Object **);
typedef HRESULT (*Compile)(Object *, const Source *, wchar_t **, UINT, Object *, const GUID *, Object **);
typedef HRESULT (*GetStatus)(Object *, HRESULT *);
typedef HRESULT (*GetMessages)(Object *, ID3DBlob **);

enum { UTILS_LOAD_FILE = 7, UTILS_NEW_INCLUDER = 9, COMPILER_COMPILE = 3, RESULT_STATUS = 3, RESULT_MESSAGES = 5 };

static const GUID UTILS_CLASS = {0x6245d6af, 0x66e0, 0x48fd, {0x80, 0xb4, 0x4d, 0x27, 0x17, 0x96, 0x74, 0x8c}};
static const GUID UTILS = {0x4605c4cb, 0x2019, 0x492a, {0xad, 0xa4, 0x65, 0xf2, 0x0b, 0xb7, 0xd6, 0x7f}};
static const GUID COMPILER_CLASS = {0x73e22d93, 0xe6ce, 0x47f3, {0xb5, 0xbf, 0xf0, 0x66, 0x4f, 0x39, 0xc1, 0xb0}};
static const GUID COMPILER_3 = {0x228b4687, 0x5a6a, 0x4730, {0x90, 0x0c, 0x97, 0x02, 0xb2, 0x20, 0x3f, 0x54}};
static const GUID RESULT = {0xcedb484a, 0xd4e9, 0x445a, {0xb9, 0x91, 0xca, 0x21, 0xca, 0x15, 0x7d, 0xc2}};

static void require(HRESULT status, const char *step) {
    if (FAILED(status)) {
        fprintf(stderr, "direct3d: %s failed with 0x%08lx\n", step, (unsigned long)status);
        exit(1);
    }
}

static Function load(LPCWSTR path, const char *name) {
    HMODULE library = LoadLibraryW(path);
    FARPROC function = library ? GetProcAddress(library, name) : NULL;
    if (!function) {
        fprintf(stderr, "direct3d: cannot load %s from %ls: error %lu\n", name, path, GetLastError());
        exit(1);
    }
    return (Function)function;
}

static void print(ID3DBlob *messages) {
    if (messages && ID3D10Blob_GetBufferSize(messages) > 0) {
        fprintf(stderr, "%.*s", (int)ID3D10Blob_GetBufferSize(messages), (char *)ID3D10Blob_GetBufferPointer(messages));
    }
}

static HRESULT fxc(LPCWSTR library, LPCWSTR file, LPCWSTR profile, LPCWSTR bytecode) {
    CompileFile compile = (CompileFile)load(library, "D3DCompileFromFile");
    UINT flags = D3DCOMPILE_ENABLE_STRICTNESS | D3DCOMPILE_WARNINGS_ARE_ERRORS;
    ID3DBlob *code = NULL;
    ID3DBlob *messages = NULL;
    char target[16];
    snprintf(target, sizeof target, "%ls", profile);
    HRESULT status = compile(file, NULL, D3D_COMPILE_STANDARD_FILE_INCLUDE, "main", target, flags, 0, &code, &messages);
    print(messages);
    return FAILED(status) ? status : ((WriteBlob)load(library, "D3DWriteBlobToFile"))(code, bytecode, TRUE);
}

// The first argument is the file.
static HRESULT dxc(LPCWSTR library, wchar_t **arguments, UINT count) {
    Create create = (Create)load(library, "DxcCreateInstance");
    Object *utils = NULL;
    Object *compiler = NULL;
    Object *includer = NULL;
    Object *result = NULL;
    ID3DBlob *text = NULL;
    ID3DBlob *messages = NULL;
    HRESULT status = E_FAIL;
    require(create(&UTILS_CLASS, &UTILS, &utils), "creating DXC's utilities");
    require(create(&COMPILER_CLASS, &COMPILER_3, &compiler), "creating DXC");
    require(((NewIncluder)utils->methods[UTILS_NEW_INCLUDER])(utils, &includer), "creating the include handler");
    require(((LoadFile)utils->methods[UTILS_LOAD_FILE])(utils, arguments[0], NULL, &text), "reading the file");

    Source source = {.encoding = CP_UTF8};
    source.text = ID3D10Blob_GetBufferPointer(text);
    source.size = ID3D10Blob_GetBufferSize(text);
    Compile compile = (Compile)compiler->methods[COMPILER_COMPILE];
    require(compile(compiler, &source, arguments, count, includer, &RESULT, &result), "running DXC");
    require(((GetMessages)result->methods[RESULT_MESSAGES])(result, &messages), "reading the messages");
    require(((GetStatus)result->methods[RESULT_STATUS])(result, &status), "reading the status");
    print(messages);
    return status;
}

int wmain(int count, wchar_t **arguments) {
    if (count == 6 && wcscmp(arguments[1], L"fxc") == 0) {
        require(fxc(arguments[2], arguments[3], arguments[4], arguments[5]), "FXC");
    } else if (count >= 4 && wcscmp(arguments[1], L"dxc") == 0) {
        require(dxc(arguments[2], arguments + 3, (UINT)count - 3), "DXC");
    } else {
        fputs("usage: direct3d fxc|dxc LIBRARY FILE [ARGUMENT...]\n", stderr);
        return 2;
    }
    return 0;
}
