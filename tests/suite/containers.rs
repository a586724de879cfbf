//! Each container, read back by someone else's reader.

use crate::support::sandbox::{Sandbox, TINY};
use crate::support::{output_of, python};
use dds::DataRegion;
use ltcbake::internals::Baked;
use ltcbake::{Shape, Texels};
use std::io::Read;

/// Calls `check` with the sandbox, the file stem and the texels of each kind of texture, in both precisions.
fn for_each_texture(output: &str, check: impl Fn(&Sandbox, &str, &Texels)) {
    let isotropic = "fit.steps = 4\ntable = { layout = 'isotropic', resolution = { theta = 5, alpha = 7 } }\n";
    let configs = [
        format!("name = '3-way.v2'\n{TINY}"),
        format!("{TINY}table.layout = 'paper'\noutput.precision = 'float'\n"),
        isotropic.to_owned(),
        format!("{isotropic}output.layered = true\noutput.precision = 'float'\n"),
    ];
    for config in configs {
        let sandbox = Sandbox::baked(&format!("{config}output.{output}"));
        let baked = Baked::open(&sandbox.path("out")).unwrap();
        assert!(!baked.textures.is_empty());
        for (name, texels) in baked.manifest.textures.iter().zip(&baked.textures) {
            check(&sandbox, name.strip_suffix(".ktx2").unwrap(), texels);
        }
    }
}

#[test]
fn ktx2_files_keep_the_specifications_rules() {
    for_each_texture("supercompression = 'none'", |sandbox, stem, texels| {
        let bytes = sandbox.read(&format!("out/{stem}.ktx2"));
        let reader = ktx2::Reader::new(&bytes).unwrap();
        let (header, channel) = (reader.header(), texels.precision().channel_bytes());
        assert_eq!((header.face_count, header.level_count, header.type_size as usize), (1, 1, channel));
        assert_eq!(header.layer_count > 0, matches!(texels.shape(), Shape::Layered(_)));
        assert_eq!((bytes.len() - texels.bytes().len()) % (4 * channel), 0, "the level is aligned to the texel");
        assert_eq!(header.index.kvd_byte_length % 4, 0);
        assert_eq!(
            Vec::from_iter(reader.key_value_data().map(|(key, value)| (key, value.last()))),
            [("KTXwriter", Some(&0))]
        );
        assert_eq!(reader.transfer_function(), Some(ktx2::TransferFunction::Linear));
    });
}

#[test]
fn zstd_holds_the_same_texels_for_another_decoder() {
    let plain = Baked::open(&Sandbox::baked(TINY).path("out")).unwrap();
    let bytes = Sandbox::baked(&format!("{TINY}output.supercompression = 'zstd'")).read("out/ltc_aniso.ktx2");
    let reader = ktx2::Reader::new(&bytes).unwrap();
    assert_eq!(reader.header().supercompression_scheme, Some(ktx2::SupercompressionScheme::Zstandard));
    let (level, mut texels) = (reader.levels().next().unwrap(), Vec::new());
    ruzstd::decoding::StreamingDecoder::new(level.data).unwrap().read_to_end(&mut texels).unwrap();
    assert!(texels == plain.textures[0].bytes() && level.uncompressed_byte_length == texels.len() as u64);
    assert!(level.data.len() < texels.len());
    assert_eq!(ltcbake::internals::Ktx::parse(&bytes).unwrap().texels, plain.textures[0]);
}

#[test]
fn the_dds_crate_reads_the_dds_whose_pixel_format_only_points_to_the_dx10_header() {
    const DDPF_FOURCC: u32 = 4;
    for_each_texture("containers = ['dds']", |sandbox, stem, texels| {
        let mut decoder = dds::Decoder::new(std::io::Cursor::new(sandbox.read(&format!("out/{stem}.dds")))).unwrap();
        let (size, sides) = (decoder.main_size(), texels.shape().sides().to_vec());
        assert_eq!([size.width, size.height], sides[..2]);
        assert_eq!(decoder.layout().volume().is_some(), matches!(texels.shape(), Shape::Volume(_)));
        assert_eq!(decoder.layout().data_len(), texels.bytes().len() as u64);
        let mut values = vec![[0f32; 4]; texels.shape().texels() as usize];
        for surface in values.chunks_mut((size.width * size.height) as usize) {
            let view = dds::ImageViewMut::new(bytemuck::cast_slice_mut(surface), size, dds::ColorFormat::RGBA_F32);
            decoder.read_surface(view.unwrap()).unwrap();
        }
        assert_eq!(values, texels.decode());

        // The size, the flags, the four-character code, the bit count and the four masks.
        let expected = [32, DDPF_FOURCC, u32::from_le_bytes(*b"DX10"), 0, 0, 0, 0, 0].map(u32::to_le_bytes);
        assert_eq!(&sandbox.read(&format!("out/{stem}.dds"))[76..108], expected.as_flattened());
    });
}

#[test]
fn numpy_reads_the_npy() {
    for_each_texture("containers = ['npy']", |sandbox, stem, texels| {
        let script = "a = numpy.load(sys.argv[1]); sys.stdout.buffer.write(f'{a.dtype.str} {list(a.shape[::-1])}'.encode() + a.tobytes())";
        let found = output_of(python("numpy", script).arg(sandbox.path(&format!("out/{stem}.npy"))));
        let header = format!("<f{} {:?}", texels.precision().channel_bytes(), [&[4], texels.shape().sides()].concat());
        assert!(found == [header.as_bytes(), texels.bytes()].concat(), "{header}");
    });
}

/// Runs the C compiler with arguments that spaces separate.
pub fn compile(sandbox: &Sandbox, arguments: &str) {
    output_of(sandbox.tool("cc").args(arguments.split(' ')));
}

#[test]
fn a_c_and_a_cpp_compiler_read_the_header() {
    for_each_texture("containers = ['c']", |sandbox, stem, texels| {
        let name = Baked::open(&sandbox.path("out")).unwrap().manifest.name;
        let symbol = if name == "3-way.v2" { "ltc_3_way_v2" } else { stem };
        let (upper, sides) = (symbol.to_uppercase(), texels.shape().sides().to_vec());
        let program = format!(
            "#include \"out/{name}.h\"\n#include \"out/{name}.h\"\n#include <stdio.h>\nint main(void) {{\n\
             FILE *file = fopen(\"texels\", \"wb\"); fwrite({symbol}_texels, sizeof {symbol}_texels, 1, file);\n\
             return fclose(file) || {upper}_WIDTH != {} || {upper}_HEIGHT != {};\n}}\n",
            sides[0], sides[1]
        );
        sandbox.write("dump.c", program);
        for language in ["-xc -std=c99", "-xc++ -std=c++11"] {
            compile(sandbox, &format!("{language} -Wall -Wextra -pedantic -Werror dump.c -o dump"));
            output_of(&mut sandbox.tool(sandbox.path("dump")));
            assert!(sandbox.read("texels") == texels.bytes());
        }
    });
}

#[test]
fn the_layered_texture_holds_the_two_tables() {
    let config = "fit.steps = 4\ntable = { layout = 'isotropic', resolution = { theta = 5, alpha = 7 } }\n";
    let [pair, layered] = [false, true]
        .map(|it| Baked::open(&Sandbox::baked(&format!("{config}output.layered = {it}")).path("out")).unwrap());
    assert_eq!(layered.textures[0].shape(), Shape::Layered([7, 5, 2]));
    assert!(layered.textures[0].bytes() == [pair.textures[0].bytes(), pair.textures[1].bytes()].concat());
}
