//! The table of `scripts/avr bench`, in Markdown.

use std::thread;

use ledmux_simavr::budget::Budget;
use ledmux_simavr::disassembly::panics_behind;
use ledmux_simavr::figures::{Drawing, Refresh};
use ledmux_simavr::firmware::Target;
use ledmux_simavr::rig::Rig;

const HEADINGS: &str = "|Firmware|Hz|CPU %|Cycles a frame|Longest interrupt|Duty %|Level error\
    |Set pixel|Fill|Flash|RAM|Stack";

fn row(label: &str, refresh: &Refresh, drawing: &Drawing) -> String {
    let Refresh { hz, cpu_percent, cycles_per_frame, longest_interrupt, duty_percent, .. } =
        refresh;
    let Refresh { level_error, flash, ram, stack, .. } = refresh;
    let Drawing { set_pixel, fill } = drawing;
    format!(
        "{label}|{hz:.1}|{cpu_percent:.2}|{cycles_per_frame:.0}|{longest_interrupt}|{duty_percent:.2}\
         |{level_error:.2}|{set_pixel}|{fill}|{flash}|{ram}|{stack}"
    )
}

/// A target's rows, and what it misses.
fn measure(target: Target) -> (Vec<String>, Vec<String>) {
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
        rows.push(format!(
            "{}|{}",
            if rows.is_empty() { name } else { "" },
            row(wire, &refresh, &drawing)
        ));
    }
    let floor = format!("floor of the wire|||{}||||||||", budget.floor);
    rows.extend([budget.row(), budget.existing.into(), floor].map(|row| format!("|{row}")));
    (rows, misses)
}

fn print_table(rows: &[String]) {
    let cells: Vec<Vec<&str>> = rows.iter().map(|row| row.split('|').collect()).collect();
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
    let (rows, misses): (Vec<Vec<String>>, Vec<Vec<String>>) = thread::scope(|scope| {
        let threads: Vec<_> =
            targets.iter().map(|&target| scope.spawn(move || measure(target))).collect();
        threads.into_iter().map(|thread| thread.join().expect("a measurement failed")).unzip()
    });
    println!("Simulated at 16 MHz. Times are in cycles and sizes in bytes.\n");
    print_table(&[vec![HEADINGS.into()], rows.concat()].concat());
    match misses.concat().as_slice() {
        [] => Ok(()),
        misses => Err(format!("out of budget:\n  {}", misses.join("\n  "))),
    }
}
