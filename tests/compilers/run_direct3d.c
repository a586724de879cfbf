// Runs probe.hlsl's bytecode on Direct3D 11, with a table from a DDS file. It is built for Windows and runs under Wine.
//
//     run_direct3d BYTECODE DDS CASES RESULTS

#define COBJMACROS
#include <d3d11.h>
#include <string.h>

#include "files.h"
#include "sizes.h"

// The start of a DDS file with a DX10 header. The texels follow it.
typedef struct {
    char magic[4];
    UINT size, flags, height, width, pitch, depth, mips, reserved[11], format_size, format_flags;
    char four_cc[4];
    UINT masks[5], caps[5], format, dimension, misc_flags, layers, alpha_mode;
} Dds;

static ID3D11Device *device;
static ID3D11DeviceContext *context;

static void require(HRESULT status, const char *step) {
    if (FAILED(status)) {
        fprintf(stderr, "run_direct3d: %s failed with 0x%08lx\n", step, (unsigned long)status);
        exit(1);
    }
}

// The texture's size and format come from the file alone, as in an engine's loader.
static void bind_table(const char *path) {
    Bytes file = read_file(path);
    const Dds *dds = (const void *)file.data;
    if (file.size < sizeof *dds || memcmp(dds->magic, "DDS ", 4) != 0 || memcmp(dds->four_cc, "DX10", 4) != 0 ||
        dds->dimension != D3D11_RESOURCE_DIMENSION_TEXTURE3D || dds->format != DXGI_FORMAT_R16G16B16A16_FLOAT) {
        fail("not a 3D DDS file of half floats", path);
    }
    UINT row = dds->width * 8;
    if (file.size != sizeof *dds + row * dds->height * dds->depth) {
        fail("the header does not match the file's length", path);
    }
    D3D11_TEXTURE3D_DESC shape = {.Width = dds->width, .Height = dds->height, .Depth = dds->depth, .MipLevels = 1,
                                  .Format = dds->format, .BindFlags = D3D11_BIND_SHADER_RESOURCE};
    D3D11_SUBRESOURCE_DATA texels = {dds + 1, row, row * dds->height};
    ID3D11Texture3D *texture = NULL;
    ID3D11ShaderResourceView *view = NULL;
    require(ID3D11Device_CreateTexture3D(device, &shape, &texels, &texture), "creating the table");
    require(ID3D11Device_CreateShaderResourceView(device, (ID3D11Resource *)texture, NULL, &view), "viewing the table");
    ID3D11DeviceContext_CSSetShaderResources(context, 0, 1, &view);
    free(file.data);

    D3D11_TEXTURE_ADDRESS_MODE clamp = D3D11_TEXTURE_ADDRESS_CLAMP;
    D3D11_SAMPLER_DESC linear = {.Filter = D3D11_FILTER_MIN_MAG_LINEAR_MIP_POINT, .AddressU = clamp, .AddressV = clamp,
                                 .AddressW = clamp, .ComparisonFunc = D3D11_COMPARISON_NEVER};
    ID3D11SamplerState *sampler = NULL;
    require(ID3D11Device_CreateSamplerState(device, &linear, &sampler), "creating the sampler");
    ID3D11DeviceContext_CSSetSamplers(context, 0, 1, &sampler);
}

static void bind_shader(const char *path) {
    Bytes code = read_file(path);
    ID3D11ComputeShader *shader = NULL;
    require(ID3D11Device_CreateComputeShader(device, code.data, code.size, NULL, &shader), "creating the shader");
    ID3D11DeviceContext_CSSetShader(context, shader, NULL, 0);
    free(code.data);
}

static ID3D11Resource *new_buffer(D3D11_BUFFER_DESC shape, const D3D11_SUBRESOURCE_DATA *contents) {
    ID3D11Buffer *buffer = NULL;
    require(ID3D11Device_CreateBuffer(device, &shape, contents, &buffer), "creating a buffer");
    return (ID3D11Resource *)buffer;
}

// Returns their number.
static UINT bind_cases(const char *path) {
    Bytes cases = read_file(path);
    D3D11_BUFFER_DESC shape = {.ByteWidth = cases.size, .BindFlags = D3D11_BIND_SHADER_RESOURCE};
    D3D11_SUBRESOURCE_DATA contents = {.pSysMem = cases.data};
    ID3D11Resource *buffer = new_buffer(shape, &contents);
    D3D11_SHADER_RESOURCE_VIEW_DESC vectors = {.Format = DXGI_FORMAT_R32G32B32A32_FLOAT,
                                               .ViewDimension = D3D11_SRV_DIMENSION_BUFFER,
                                               .Buffer.NumElements = cases.size / VECTOR_BYTES};
    ID3D11ShaderResourceView *view = NULL;
    require(ID3D11Device_CreateShaderResourceView(device, buffer, &vectors, &view), "viewing the cases");
    ID3D11DeviceContext_CSSetShaderResources(context, 1, 1, &view);
    free(cases.data);
    return cases.size / (CASE_VECTORS * VECTOR_BYTES);
}

static void run(UINT count, const char *path) {
    UINT size = count * RESULT_VECTORS * VECTOR_BYTES;
    D3D11_BUFFER_DESC written = {.ByteWidth = size, .BindFlags = D3D11_BIND_UNORDERED_ACCESS};
    D3D11_BUFFER_DESC read = {.ByteWidth = size, .Usage = D3D11_USAGE_STAGING, .CPUAccessFlags = D3D11_CPU_ACCESS_READ};
    ID3D11Resource *results = new_buffer(written, NULL);
    ID3D11Resource *copy = new_buffer(read, NULL);
    D3D11_UNORDERED_ACCESS_VIEW_DESC vectors = {.Format = DXGI_FORMAT_R32G32B32A32_FLOAT,
                                                .ViewDimension = D3D11_UAV_DIMENSION_BUFFER,
                                                .Buffer.NumElements = count * RESULT_VECTORS};
    ID3D11UnorderedAccessView *view = NULL;
    require(ID3D11Device_CreateUnorderedAccessView(device, results, &vectors, &view), "viewing the results");
    ID3D11DeviceContext_CSSetUnorderedAccessViews(context, 0, 1, &view, NULL);

    ID3D11DeviceContext_Dispatch(context, count / GROUP_SIZE, 1, 1);
    ID3D11DeviceContext_CopyResource(context, copy, results);
    D3D11_MAPPED_SUBRESOURCE mapped = {0};
    require(ID3D11DeviceContext_Map(context, copy, 0, D3D11_MAP_READ, 0, &mapped), "reading the results");
    write_file(path, mapped.pData, size);
}

int main(int count, char **arguments) {
    if (count != 5) {
        fail("usage", "run_direct3d BYTECODE DDS CASES RESULTS");
    }
    D3D_FEATURE_LEVEL level = D3D_FEATURE_LEVEL_11_0;
    require(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, &level, 1, D3D11_SDK_VERSION, &device, NULL, &context),
            "creating the device");
    bind_shader(arguments[1]);
    bind_table(arguments[2]);
    run(bind_cases(arguments[3]), arguments[4]);
    return 0;
}
