//! The table of `scripts/avr bench`, in Markdown.

use std::thread;

use ledmux_simavr::budget::{Budget, MOST_FLASH, SET_PIXEL, is_within};
use ledmux_simavr::disassembly::panics_behind;
use ledmux_simavr::figures::{Drawing, Refresh};
use ledmux_simavr::firmware::Target;
use ledmux_simavr::jobs::{self, JOBS};
use ledmux_simavr::peers::Peer;
use ledmux_simavr::programs::PROGRAMS;
use ledmux_simavr::rig::Rig;

const COLUMNS: [&str; 13] = [
    "Board",
    "Firmware",
    "Hz",
    "CPU %",
    "Cycles a frame",
    "Longest interrupt",
    "Duty %",
    "Level error",
    "Set pixel",
    "Fill",
    "Flash",
    "RAM",
    "Stack",
];

/// Cells by their column. The others stay empty.
type Row = Vec<(&'static str, String)>;

fn our_row(wire: &str, refresh: &Refresh, drawing: &Drawing) -> Row {
    vec![
        ("Firmware", wire.into()),
        ("Hz", format!("{:.1}", refresh.hz)),
        ("CPU %", format!("{:.2}", refresh.cpu_percent)),
        ("Cycles a frame", format!("{:.0}", refresh.cycles_per_frame)),
        ("Longest interrupt", refresh.longest_interrupt.to_string()),
        ("Duty %", format!("{:.2}", refresh.duty_percent)),
        ("Level error", format!("{:.2}", refresh.level_error)),
        ("Set pixel", drawing.set_pixel.to_string()),
        ("Fill", drawing.fill.to_string()),
        ("Flash", refresh.flash.to_string()),
        ("RAM", refresh.ram.to_string()),
        ("Stack", refresh.stack.to_string()),
    ]
}

fn budget_row(budget: &Budget) -> Row {
    vec![
        ("Firmware", "budget".into()),
        ("Hz", format!("≥ {}", budget.hz)),
        ("CPU %", format!("≤ {}", budget.cpu_percent)),
        ("Longest interrupt", format!("≤ {}", budget.longest_interrupt)),
        ("Duty %", format!("≥ {}", budget.duty_percent)),
        ("Level error", format!("≤ {}", budget.level_error)),
        ("Set pixel", format!("≤ {SET_PIXEL}")),
        ("Fill", budget.fill().map(|fill| format!("≤ {fill}")).unwrap_or_default()),
        ("Flash", format!("≤ {MOST_FLASH}")),
    ]
}

fn if_any(figure: Option<impl ToString>) -> String {
    figure.map(|figure| figure.to_string()).unwrap_or_default()
}

fn peer_row(peer: Peer) -> Row {
    vec![
        ("Firmware", peer.name.into()),
        ("Hz", peer.hz.to_string()),
        ("CPU %", peer.cpu_percent.to_string()),
        ("Cycles a frame", peer.cycles_per_frame.to_string()),
        ("Duty %", peer.duty_percent.to_string()),
        ("Level error", if_any(peer.level_error)),
        ("Set pixel", if_any(peer.set_pixel)),
        ("Fill", if_any(peer.fill)),
        ("Flash", peer.flash.to_string()),
        ("RAM", if_any(peer.ram)),
    ]
}

/// A target's rows, and what it misses.
fn measure(target: Target) -> (Vec<Row>, Vec<String>) {
    let (name, budget, drawing) = (target.name, Budget::of(target.name), Drawing::measure(target));
    let (mut rows, mut misses) = (Vec::new(), Vec::new());
    for (wire, firmware) in
        [("tuned", format!("{name}-still")), ("portable", format!("{name}-portable-still"))]
    {
        let refresh = Refresh::measure(Rig::new(&firmware));
        let mut missed = budget.faults(&refresh);
        if wire == "tuned" {
            missed.extend(budget.misses(&refresh, &drawing));
        }
        if !panics_behind(&firmware, "__vector_").is_empty() {
            missed.push("panic code in the refresh");
        }
        misses.extend(missed.iter().map(|what| format!("{firmware}: {what}")));
        rows.push(our_row(wire, &refresh, &drawing));
    }
    rows[0].push(("Board", name.into()));
    rows.push(budget_row(&budget));
    rows.extend(budget.peer.map(peer_row));
    let floor = budget.floor.to_string();
    rows.push(vec![("Firmware", "floor of the wire".into()), ("Cycles a frame", floor)]);
    (rows, misses)
}

/// Prints the drawing jobs of those targets that have them, and returns what they miss.
fn report_jobs(targets: &[Target]) -> Vec<String> {
    let (mut columns, mut misses) = (vec!["Job", "Adafruit, Mega"], Vec::new());
    let mut rows = JOBS.map(|job| {
        vec![
            ("Job", job.what.into()),
            ("Adafruit, Mega", job.adafruit.map(|cycles| cycles.to_string()).unwrap_or_default()),
        ]
    });
    for (index, board) in jobs::BOARDS.into_iter().enumerate() {
        if !targets.iter().any(|target| target.name == board) {
            continue;
        }
        columns.push(board);
        for ((job, row), cycles) in JOBS.iter().zip(&mut rows).zip(jobs::measure(board)) {
            let budget = job.budgets[index];
            let verdict = if is_within(cycles, budget) { "" } else { ": missed" };
            row.push((board, format!("{cycles} (≤ {budget}{verdict})")));
            misses.extend(
                (!is_within(cycles, budget)).then(|| format!("{board}-jobs: {}", job.what)),
            );
        }
    }
    if columns.len() > 2 {
        println!();
        print_table(&columns, &rows);
    }
    misses
}

/// Prints the flash of those targets' whole programs, and returns what they miss.
fn report_flash(targets: &[Target]) -> Vec<String> {
    let (mut rows, mut misses): (Vec<Row>, Vec<String>) = (Vec::new(), Vec::new());
    for program in &PROGRAMS {
        if !targets.iter().any(|target| target.name == program.board) {
            continue;
        }
        let flash = Rig::new(program.firmware).image.flash.len() as u64;
        rows.push(vec![
            ("Program", program.what.into()),
            ("Flash", flash.to_string()),
            ("Budget", format!("≤ {}", program.budget)),
            ("Adafruit", program.adafruit.map(|bytes| bytes.to_string()).unwrap_or_default()),
        ]);
        misses.extend(
            (!is_within(flash, program.budget)).then(|| format!("{}: flash", program.firmware)),
        );
    }
    if !rows.is_empty() {
        println!();
        print_table(&["Program", "Flash", "Budget", "Adafruit"], &rows);
    }
    misses
}

/// Prints what a narrow panel takes beside the floor of its wire, and returns what it misses.
fn report_narrow(targets: &[Target]) -> Vec<String> {
    if !targets.iter().any(|target| target.name == "hub75-32x32") {
        return Vec::new();
    }
    let (mut rows, mut misses): (Vec<Row>, Vec<String>) = (Vec::new(), Vec::new());
    for (name, bits, most_floors) in [("hub75-32x16", 4, 2.1), ("hub75-32x16-deep", 6, 2.45)] {
        let refresh = Refresh::measure(Rig::new(&format!("{name}-still")));
        let floors = refresh.cycles_per_frame / f64::from(5 * 32 * 8 * bits);
        rows.push(vec![
            ("32x16 on an Uno", format!("{bits} bits")),
            ("Level error", format!("{:.2}", refresh.level_error)),
            ("Times the floor", format!("{floors:.3}")),
            ("Budget", format!("≤ {most_floors}")),
        ]);
        let fits = is_within((floors * 1e3) as u64, (most_floors * 1e3) as u64);
        let is_true = refresh.level_error <= 0.25 && refresh.wrong_light_ns == 0.0;
        misses.extend((!fits || !is_true).then(|| format!("{name}-still: cycles or light")));
    }
    println!();
    print_table(&["32x16 on an Uno", "Level error", "Times the floor", "Budget"], &rows);
    misses
}

fn cell<'a>(row: &'a Row, column: &str) -> &'a str {
    row.iter().find(|(name, _)| *name == column).map_or("", |(_, cell)| cell)
}

fn print_table(columns: &[&str], rows: &[Row]) {
    let mut cells: Vec<Vec<&str>> = vec![columns.to_vec()];
    cells.extend(rows.iter().map(|row| columns.iter().map(|column| cell(row, column)).collect()));
    let width = |column: usize| cells.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..cells[0].len()).filter_map(width).collect();
    for (index, row) in cells.iter().enumerate() {
        let padded = row.iter().zip(&widths).map(|(cell, &width)| format!(" {cell:width$} |"));
        println!("|{}", padded.collect::<String>());
        if index == 0 {
            println!(
                "|{}",
                widths.iter().map(|width| "-".repeat(width + 2) + "|").collect::<String>()
            );
        }
    }
}

pub fn report(targets: &[Target]) -> Result<(), String> {
    let (rows, misses): (Vec<Vec<Row>>, Vec<Vec<String>>) = thread::scope(|scope| {
        let threads: Vec<_> =
            targets.iter().map(|&target| scope.spawn(move || measure(target))).collect();
        threads.into_iter().map(|thread| thread.join().expect("a measurement failed")).unzip()
    });
    println!("Simulated at 16 MHz. Times are in cycles and sizes in bytes.\n");
    print_table(&COLUMNS, &rows.concat());
    let others = [report_narrow, report_jobs, report_flash].map(|report| report(targets));
    match [misses.concat(), others.concat()].concat().as_slice() {
        [] => Ok(()),
        misses => Err(format!("out of budget:\n  {}", misses.join("\n  "))),
    }
}
