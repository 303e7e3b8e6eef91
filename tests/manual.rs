//! The manual cannot rot unseen: its code is compiled or quoted, and its links lead somewhere.

use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages
        .chain(["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].map(PathBuf::from))
        .map(|path| (path.clone(), read_to_string(path).unwrap()))
        .collect()
}

/// Indentation aside. A line `// ...` skips any number of the source's lines.
fn is_quoted_from(source: &str, block: &str) -> bool {
    let plain = |text: &str| {
        text.lines().map(|line| format!("\n{}", line.trim())).collect::<String>() + "\n"
    };
    let source = plain(source);
    let mut rest = source.as_str();
    plain(block)
        .split("// ...")
        .all(|part| rest.find(part).map(|at| rest = &rest[at + part.len() - 1..]).is_some())
}

#[test]
fn rust_blocks_are_doctests_or_quote_a_file_that_is_built() {
    let (doctested, mut quotes) = (read_to_string("tests/doctests/src/lib.rs").unwrap(), 0);
    for (page, text) in pages() {
        let (page, parts) =
            (page.to_string_lossy().replace('\\', "/"), text.split("```").collect::<Vec<_>>());
        for pair in parts.chunks_exact(2) {
            let (language, block) = pair[1].split_once('\n').unwrap();
            match language.trim_end() {
                "rust" | "rust,no_run" => {
                    assert!(
                        doctested.contains(&format!("(\"../../../{page}\")")),
                        "{page} is no doctest"
                    )
                }
                "rust,ignore" => {
                    let marker =
                        pair[0].lines().last().and_then(|line| line.strip_prefix("<!-- from "));
                    let file =
                        marker.unwrap_or_else(|| panic!("{page} names no source for:\n{block}"));
                    let source = read_to_string(file.trim_end_matches(" -->")).unwrap();
                    assert!(is_quoted_from(&source, block), "{page} differs from {file}:\n{block}");
                    quotes += 1;
                }
                other => {
                    assert!(["sh", "toml"].contains(&other), "{page} has a block in {other:?}")
                }
            }
        }
    }
    assert!(quotes > 0);
}

fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&letter| letter.is_alphanumeric() || " -".contains(letter));
    kept.collect::<String>().trim().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_to_files_and_headings() {
    for (page, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(Path::exists(&target), "{page:?} links to {link}");
            if !heading.is_empty() {
                let text = read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|line| anchor(line) == heading), "{page:?} links to {link}");
            }
        }
    }
}

#[test]
fn the_first_program_has_40_lines_at_most_and_its_twin_differs_only_in_the_hal() {
    let starter = read_to_string("starters/uno/src/main.rs").unwrap();
    assert!(starter.lines().filter(|line| !line.is_empty()).count() <= 40);
    let twin = starter
        .replace("arduino_hal::entry", "avr_device::entry")
        .replace("arduino_hal::delay_ms(1_000)", "avr_device::asm::nop()");
    assert!(read_to_string("examples/avr/src/bin/hello.rs").unwrap().ends_with(&twin));
}

#[test]
fn the_microbit_starter_has_45_lines_at_most_and_no_unsafe() {
    let starter = read_to_string("starters/microbit/src/main.rs").unwrap();
    assert!(starter.lines().count() <= 45);
    assert!(!starter.contains("unsafe"));
}
