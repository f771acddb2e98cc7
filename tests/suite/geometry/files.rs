//! PLY, XYZ and TIFF files against the tables and arrays with the same numbers.

use std::io::Cursor;

use schreyer::{BettiEntry, Options};
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::{ExtraSamples, Tag};

use crate::data_files::{npy, read};

const POINTS: [[f32; 4]; 4] =
    [[0.0, 0.0, 0.5, 3.0], [4.0, 0.0, 0.0, 1.0], [2.0, 3.0, 0.0, 2.0], [2.0, 1.0, 5.0, 7.0]];

fn betti(bytes: impl AsRef<[u8]>, flags: &str) -> Vec<BettiEntry> {
    read(bytes, flags).unwrap().betti(&Options::new()).unwrap().iter().collect()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(bytes, "").unwrap_err().to_string()
}

fn rows(prefix: &str) -> String {
    POINTS.map(|[x, y, z, f]| format!("{prefix}{x} {y} {z} {f}\n")).concat()
}

fn ply(format: &str, body: &[u8]) -> Vec<u8> {
    let properties = ["x", "y", "z", "quality"].map(|name| format!("property float {name}\n"));
    let header = format!(
        "ply\nformat {format} 1.0\nelement vertex 4\n{}element face 0\n\
         property list uchar int vertex_indices\nend_header\n",
        properties.concat()
    );
    [header.as_bytes(), body].concat()
}

#[test]
fn ply_and_xyz_files_are_points() {
    let expected = betti(rows(""), "--complex delaunay --function 4");
    let little = POINTS.as_flattened().iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>();
    let big = POINTS.as_flattened().iter().flat_map(|x| x.to_be_bytes()).collect::<Vec<_>>();
    for file in [
        ply("ascii", rows("").trim_end().as_bytes()),
        ply("binary_little_endian", &little),
        ply("binary_big_endian", &big),
    ] {
        assert_eq!(betti(&file, "--complex delaunay --function quality"), expected);
        assert!(read(file, "").unwrap().summary().unwrap().contains("3 dimensions"));
    }
    for file in [format!("4\nE = -1.5\n{}", rows("C ")), format!("4\n\n{}", rows("6 "))] {
        assert_eq!(betti(file, "--complex delaunay --function 5"), expected);
    }

    assert!(refusal(ply("binary_little_endian", &little[1..])).contains("PLY"));
    assert!(refusal(ply("ascii", rows("1 ").as_bytes())).contains("line 11 has 5 values"));
    assert!(
        refusal(format!("4\n\n{}", rows("C ")).repeat(2))
            .contains("in:7: the file continues after its 4 atoms")
    );
    assert!(refusal(format!("5\n\n{}", rows("C "))).contains("there are 4"));
}

/// Pages of 2 rows and 3 columns.
fn tiff(values: &[u16], description: &str) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    for page in values.chunks(6) {
        let mut image = encoder.new_image::<colortype::Gray16>(3, 2).unwrap();
        image.encoder().write_tag(Tag::ImageDescription, description).unwrap();
        image.write_data(page).unwrap();
    }
    file.into_inner()
}

#[test]
fn the_pages_of_a_tiff_file_are_slices_or_channels() {
    let values: Vec<u16> = (0..24).map(|i| i * i * 37 % 1009).collect();
    let array = |shape: &[usize], place: &dyn Fn(usize) -> usize| {
        npy("<u2", false, shape, (0..24).flat_map(|i| values[place(i)].to_le_bytes()).collect())
    };
    let flags = "--complex cubical";
    assert_eq!(betti(tiff(&values, "scan"), flags), betti(array(&[4, 2, 3, 1], &|i| i), flags));

    let hyperstack = tiff(&values, "ImageJ=1.54\nimages=4\nchannels=2\nslices=2\n");
    let interleaved = array(&[2, 2, 3, 2], &|i| i / 12 * 12 + i % 2 * 6 + i % 12 / 2);
    assert_eq!(betti(hyperstack, flags), betti(&interleaved, flags));

    let ome = |planes: &str| {
        let pixels = r#"Pixels DimensionOrder="XYCZT" SizeC="2" SizeZ="2" SizeT="1""#;
        tiff(&values, &format!("<OME><Image><{pixels}>{planes}</Pixels></Image></OME>"))
    };
    assert_eq!(betti(ome(r#"<TiffData IFD="2" FirstZ="1"/>"#), flags), betti(&interleaved, flags));
    assert!(refusal(ome(r#"<TiffData IFD="1" FirstZ="1"/>"#)).contains("not in the order"));

    assert!(refusal(tiff(&values, "ImageJ=1.54\nslices=9\n")).contains("its 4 pages"));
    assert!(refusal(&tiff(&values, "scan")[..40]).contains("TIFF"));
}

#[test]
fn the_alpha_channel_of_a_tiff_file_is_no_parameter() {
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut image = encoder.new_image::<colortype::Gray8>(2, 1).unwrap();
    image.extra_samples(&[ExtraSamples::UnassociatedAlpha]).unwrap();
    image.write_data(&[7, 255, 9, 0]).unwrap();
    let file = file.into_inner();
    assert_eq!(betti(&file, ""), betti(npy("|u1", false, &[1, 2, 1], vec![7, 9]), ""));
    assert_eq!(
        read(file, "").unwrap().notes().collect::<Vec<_>>(),
        ["the alpha channel is left out"]
    );
}
