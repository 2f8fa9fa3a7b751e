//! Masks: PBM, PNG and tables of bits.

use png::{BitDepth, ColorType};

use super::{pipe, run_in};

/// An L, whose foot is at the bottom.
const BITS: [u8; 6] = [1, 0, 0, 1, 1, 1];
const L: &str = "POLYGON ((0 0, 3 0, 3 1, 1 1, 1 2, 0 2, 0 0))";

fn png(colour: ColorType, depth: BitDepth, [unset, set]: [&[u8]; 2]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 3, 2);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette(&[255, 0, 0, 0, 0, 0][..]);
    }
    let pixels = BITS.map(|bit| if bit == 1 { set } else { unset }).concat();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    file
}

#[test]
fn a_mask_is_one_contour_the_right_way_up() {
    let expected = pipe(L.as_bytes(), "convert --to wkt-polygon -").out;
    for (file, options) in [
        (b"P1\n# an L\n3 2\n1 0 0\n1 1 1\n".to_vec(), ""),
        (b"P1 3 2 1001\n11".to_vec(), ""),
        (b"P1 3 2 011000".to_vec(), "--invert"),
        (b"P4\n# an L\n3 2\n\x9f\xe0".to_vec(), ""),
        (b"1,0,0\n\n1,1,1\n".to_vec(), "--format mask"),
        (b"[[255   0\n   0]\n [255 255 255]]".to_vec(), "--format mask"),
        (png(ColorType::Grayscale, BitDepth::Eight, [&[0], &[255]]), ""),
        (png(ColorType::Grayscale, BitDepth::Eight, [&[255], &[0]]), "--invert"),
        (png(ColorType::Grayscale, BitDepth::Sixteen, [&[0, 0], &[0, 1]]), ""),
        (png(ColorType::Indexed, BitDepth::Eight, [&[1], &[0]]), ""),
        (png(ColorType::Rgba, BitDepth::Eight, [&[9, 9, 9, 0], &[0, 0, 9, 255]]), ""),
        (png(ColorType::GrayscaleAlpha, BitDepth::Eight, [&[0, 0], &[0, 255]]), ""),
    ] {
        let output = pipe(&file, &format!("convert --to wkt-polygon {options} -"));
        assert_eq!((output.out.as_str(), output.err.as_str()), (expected.as_str(), ""), "{file:?}");
    }
}

#[test]
fn a_bad_mask_is_one_error() {
    let picture = png(ColorType::Grayscale, BitDepth::Eight, [&[0], &[255]]);
    let cut = picture.len() - 14;
    for (file, message) in [
        (&b"P1\n3 2\n1 0 0\n1 1\n"[..], ":4: the bitmap is cut off after 1 whole rows".to_owned()),
        (b"P1\n3 1\n1 0 0 1\n", ":3: the bitmap has more pixels".into()),
        (b"P1\n3 2\n1 0 2\n1 1 1", ":3: expected 0 or 1, found '2'".into()),
        (b"P4 3 2\n\x80", "cut off at offset 8".into()),
        (b"P4 99999999 99999999\n\x80", "more than the limit".into()),
        (&picture[..cut], format!("cut off at offset {cut}")),
    ] {
        let output = pipe(file, "check -");
        assert_eq!(
            (output.status, output.out.as_str(), output.err.lines().count()),
            (2, "", 1),
            "{}",
            output.err
        );
        assert!(output.err.contains(&message), "{}", output.err);
    }
}

#[test]
fn a_checkerboard_is_too_much_to_draw() {
    let rows = [[0x55; 256], [0xaa; 256]].concat().repeat(1_024);
    let output = pipe(&[b"P4 2048 2048\n", &rows[..]].concat(), "draw -");
    assert!(
        output.status == 2 && output.err.contains("limit of 1048576 corners"),
        "{}",
        output.err
    );
}

#[test]
#[cfg(unix)]
fn each_component_of_a_mask_seeds_a_campaign_as_a_polygon() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.pbm"), "P1 5 3 11101 10101 11100").unwrap();
    let subject = "--exec 'while read -r case; do echo \"$case\" >>seen; echo valid; done'";
    let output = run_in(
        folder.path(),
        &format!(
            "replay --json --op simple --domain simple --shape polygon --edges axis --coords int {subject} a.pbm"
        ),
        b"",
    );
    assert_eq!(output.last()["subjects"][0]["agreed"], 2, "{}", output.err);
    assert!(std::fs::read_to_string(folder.path().join("seen")).unwrap().contains("]],[["));
}

#[test]
fn a_bitmap_whose_whole_border_is_set_may_be_inverted() {
    for (picture, options, warns) in [
        (&b"P1 3 3 111 101 111"[..], "", true),
        (b"P4 3 3\n\xe0\xa0\xe0", "", true),
        (b"P1 3 3 111 101 111", "--invert", false),
        (b"P1 3 3 111 111 111", "", false),
        (b"P1 3 3 111 101 101", "", false),
    ] {
        let output = super::pipe(picture, &format!("check {options} -"));
        assert_eq!((output.status, output.err.contains("--invert")), (0, warns), "{}", output.err);
    }
}
