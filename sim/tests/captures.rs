//! Captures in the forms that analysers and simulators write, each beside the picture it holds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn capture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/captures").join(name)
}

/// Whether it succeeded, its output, and its warnings or error.
fn replay(board: &str, file: &Path, options: &[&str]) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ledmux-sim"));
    let output = command.args(["replay", board]).arg(file).args(options).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.success(), text(output.stdout), text(output.stderr))
}

/// Each LED's light as a share of 255.
fn seen(file: &Path, map: &str) -> Vec<u8> {
    let options = if map.is_empty() { &["--lit-ns"][..] } else { &["--lit-ns", "--map", map] };
    let (succeeded, table, said) = replay("hub75-8x4", file, options);
    assert!(succeeded && said.is_empty(), "{file:?}: {said}");
    let lit: Vec<f64> =
        table.trim().split([',', ' ', '\n']).map(|ns| ns.parse().unwrap()).collect();
    let most = lit.iter().copied().fold(0.0, f64::max);
    lit.iter().map(|ns| (255.0 * ns / most).round() as u8).collect()
}

const SPACED: &str = "R1=Channel 0,G1=Channel 1,B1=Channel 2,R2=Channel 3,G2=Channel 4,\
                      B2=Channel 5,CLK=Channel 6,LAT=Channel 7,A=Channel 8,OE_N=Channel 9";
const BUS: &str = "R1=PORTD[2],G1=PORTD[3],B1=PORTD[4],R2=PORTD[5],G2=PORTD[6],B2=PORTD[7],\
                   CLK=PORTB[0],OE_N=PORTB[1],LAT=PORTB[2],A=PORTC[0]";

const CAPTURES: [(&str, &str); 14] = [
    ("part-frame.vcd", ""),
    ("repeated-time.vcd", ""),
    ("first-sample.vcd", ""),
    ("late-start.vcd", ""),
    ("sigrok-meta.vcd", ""),
    ("hdl-header.vcd", ""),
    ("empty-scope.vcd", ""),
    ("usualnames.vcd", ""),
    ("saleae.csv", ""),
    ("sigrok-csv.csv", ""),
    ("spaced-name.vcd", SPACED),
    ("bus.vcd", BUS),
    ("few-channels.vcd", "G2=0,B2=0"),
    ("top-name.vcd", "CLK=CLK"),
];

#[test]
fn each_gives_its_picture_in_any_encoding_and_line_end() {
    let folder = tempfile::tempdir().unwrap();
    for (name, map) in CAPTURES {
        let wanted = image::open(capture(name).with_extension("expected.png")).unwrap().into_rgb8();
        let text = fs::read_to_string(capture(name)).unwrap().replace('\r', "");
        let marked = format!("\u{FEFF}{text}");
        for variant in [
            text.clone().into_bytes(),
            marked.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ] {
            fs::write(folder.path().join(name), variant).unwrap();
            assert_eq!(&seen(&folder.path().join(name), map), wanted.as_raw(), "{name}");
        }
    }
}

#[test]
fn a_tables_columns_may_stand_in_any_order_among_columns_of_text() {
    let (folder, wanted) = (tempfile::tempdir().unwrap(), seen(&capture("saleae.csv"), ""));
    let (file, text) =
        (folder.path().join("a.csv"), fs::read_to_string(capture("saleae.csv")).unwrap());
    for turn in 0..12 {
        let rows = text.lines().enumerate().map(|(index, line)| {
            let note =
                ["Note", "#1", "\"latch, late\"", ""][if index == 0 { 0 } else { 1 + index % 3 }];
            let mut cells: Vec<&str> = line.split(',').rev().chain([note]).collect();
            cells.rotate_left(turn);
            cells.join(",") + "\n"
        });
        fs::write(&file, rows.collect::<String>()).unwrap();
        assert_eq!(seen(&file, ""), wanted, "{turn}");
    }
}

#[test]
fn a_wrong_count_of_clocks_is_named() {
    let said = replay("hub75-16x4", &capture("wrong-width.vcd"), &[]).2;
    assert!(said.contains("mostly 8 where 16 are expected"), "{said}");
    let said = replay("hub75-8x4", &capture("lost-clocks.vcd"), &[]).2;
    assert!(said.contains("where 8 are expected"), "{said}");
}

#[test]
fn the_first_sample_is_a_state_and_time_begins_with_it() {
    assert!(!replay("hub75-8x4", &capture("first-sample.vcd"), &[]).1.contains("broken rule"));
    let report = replay("hub75-8x4", &capture("late-start.vcd"), &[]).1;
    assert!(report.contains("duty 45.77%"), "{report}");
}

#[test]
fn the_picture_never_replaces_the_capture() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("a.vcd"), folder.path().join("b.png"));
    fs::copy(capture("usualnames.vcd"), &file).unwrap();
    fs::hard_link(&file, &link).unwrap();
    for png in [&file, &folder.path().join("./a.vcd"), &link] {
        let (succeeded, _, said) = replay("hub75-8x4", &file, &["--png", png.to_str().unwrap()]);
        assert!(!succeeded && said.contains("it is the recording"), "{said}");
    }
    assert_eq!(fs::read(file).unwrap(), fs::read(capture("usualnames.vcd")).unwrap());
}

#[test]
fn an_error_lists_a_screenful_of_names() {
    let folder = tempfile::tempdir().unwrap();
    let names: String = (0..5_000).map(|n| format!("$var wire 1 n{n} net{n} $end\n")).collect();
    let file = folder.path().join("many.vcd");
    fs::write(&file, format!("$timescale 1ns $end\n{names}$enddefinitions $end\n#0\n")).unwrap();
    let said = replay("hub75-8x4", &file, &[]).2;
    assert!(said.len() < 1_000 && said.contains("and 4976 more"), "{said}");
}

#[test]
fn a_spreadsheets_padding_does_not_hide_the_sample_rate() {
    let file = capture("sigrok-resaved.csv");
    assert!(replay("hub75-8x4", &file, &[]).1.contains("0.191 ms"));
    let other = tempfile::NamedTempFile::new().unwrap();
    fs::write(&other, fs::read_to_string(file).unwrap().replace("MHz", "MS/s")).unwrap();
    let (succeeded, _, said) = replay("hub75-8x4", other.path(), &[]);
    assert!(!succeeded && said.contains("`ms/s`"), "{said}");
}
