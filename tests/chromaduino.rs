//! Both ends of the Chromaduino protocol.

mod common;
#[path = "common/transcript.rs"]
mod transcript;

use std::cell::RefCell;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use ledmux::chromaduino::{Controller, ControllerError, Event, Peripheral};
use ledmux::colorduino::Balance;
use proptest::prelude::*;
use transcript::Step;

/// The state machine, with what its events have set.
struct Board {
    protocol: Peripheral,
    balance: [u8; 3],
    row_us: u16,
    swaps: usize,
}

impl Board {
    fn new() -> Self {
        Self {
            protocol: Peripheral::new(),
            balance: Balance::DEFAULT.channels(),
            row_us: 1_256,
            swaps: 0,
        }
    }

    fn write(&mut self, bytes: &[u8]) {
        match self.protocol.write(bytes) {
            Some(Event::Balance(balance)) => self.balance = balance.channels(),
            Some(Event::RowPeriod(row_us)) => self.row_us = row_us,
            event => self.swaps += usize::from(event.is_some()),
        }
    }
}

#[test]
#[ignore = "needs the recordings"]
fn the_peripheral_answers_as_the_original_does() {
    for (name, steps) in transcript::sequences() {
        let mut board = Board::new();
        for step in steps {
            match step {
                Step::Write(bytes) => board.write(&bytes),
                Step::Read(count) => assert_eq!(board.protocol.reply(), count, "{name}"),
                Step::Balance(balance) => assert_eq!(board.balance, balance, "{name}"),
                Step::RowPeriod(cycles) => {
                    assert_eq!(16 * u32::from(board.row_us), cycles, "{name}")
                }
                Step::Display(pixels) => assert_eq!(board.protocol.shown(), &pixels, "{name}"),
                Step::Back(pixels) => assert_eq!(board.protocol.write_buffer(), &pixels, "{name}"),
            }
        }
    }
}

#[test]
fn data_after_a_swap_stays_out_of_the_shown_buffer() {
    let mut board = Peripheral::new();
    for bytes in [&[0x00][..], &[1, 2, 3], &[0x01], &[4, 5, 6]] {
        board.write(bytes);
    }
    assert_eq!(board.shown()[..2], [[1, 2, 3], [0; 3]]);
    assert_eq!(board.write_buffer()[..2], [[0; 3], [4, 5, 6]]);
}

#[test]
fn the_demo_waits_for_five_seconds_of_silence() {
    assert!(!Peripheral::new().wants_demo(4_999) && Peripheral::new().wants_demo(5_000));
    let ways: [fn(&mut Peripheral); 3] =
        [|board| _ = board.reply(), |board| _ = board.write(&[]), |board| board.receive(7)];
    for speak in ways {
        let mut board = Peripheral::new();
        speak(&mut board);
        assert!(!board.wants_demo(60_000));
    }
}

#[test]
fn a_write_that_a_bus_error_cut_is_forgotten() {
    let mut board = Peripheral::new();
    board.receive(0x01);
    board.abort();
    assert_eq!(board.stop(), None);
}

/// The protocol as its description reads.
struct Model {
    shown: Vec<u8>,
    written: Vec<u8>,
    /// The bytes since the pointer was set, and whether they are for the fast buffer.
    stored: Option<(Vec<u8>, bool)>,
    balance: [u8; 3],
    row_us: u16,
}

impl Model {
    fn write(&mut self, bytes: &[u8]) {
        let first: [u8; 3] = self.written[..3].try_into().unwrap();
        match bytes {
            [0x00 | 0x11] => self.stored = Some((Vec::new(), bytes == [0x11])),
            [0x01] => std::mem::swap(&mut self.shown, &mut self.written),
            [0x02] if first[0] != 0x80 => self.balance = first.map(|byte| byte % 64),
            [0x03] if first[1..] == [16, 128] => {
                self.row_us = ((256 - u16::from(first[0])) * 8).max(216)
            }
            [0x10] => self.written.fill(0),
            _ if bytes.len() % 3 == 0 => bytes.iter().for_each(|&byte| self.store(byte)),
            _ => {}
        }
    }

    fn store(&mut self, byte: u8) {
        match &mut self.stored {
            Some((stored, false)) if stored.len() < 192 => {
                self.written[stored.len()] = byte;
                stored.push(byte);
            }
            Some((fast, true)) if fast.len() < 12 => {
                fast.push(byte);
                let Ok::<[u8; 12], _>(fast) = fast[..].try_into() else { return };
                for (index, pixel) in self.written.chunks_mut(3).enumerate() {
                    if fast[4 + index / 8] >> (index % 8) & 1 == 1 {
                        pixel.copy_from_slice(&fast[..3]);
                    } else if fast[3] & 2 != 0 {
                        pixel.fill(0);
                    }
                }
                if fast[3] & 1 != 0 {
                    self.write(&[0x01]);
                }
            }
            _ => {}
        }
    }
}

fn writes() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let write = prop_oneof![
        8 => prop::sample::select(vec![0x00, 0x00, 0x01, 0x02, 0x03, 0x10, 0x11]).prop_map(|command| vec![command]),
        2 => any::<u8>().prop_map(|timer| vec![timer, 16, 128]),
        1 => Just(vec![0x80, 1, 2]),
        6 => prop::collection::vec(any::<u8>(), 0..14),
        2 => prop::collection::vec(any::<u8>(), 180..600),
    ];
    prop::collection::vec(write, 0..60)
}

proptest! {
    #![proptest_config(common::seeded(300))]

    #[test]
    fn any_writes_leave_the_peripheral_where_they_leave_the_model(writes in writes()) {
        let mut board = Board::new();
        let mut model = Model { shown: vec![0; 192], written: vec![0; 192], stored: None, balance: board.balance, row_us: board.row_us };
        for bytes in writes {
            board.write(&bytes);
            model.write(&bytes);
            prop_assert_eq!(board.protocol.shown().as_flattened(), &model.shown);
            prop_assert_eq!(board.protocol.write_buffer().as_flattened(), &model.written);
            prop_assert_eq!(usize::from(board.protocol.reply()), model.stored.as_ref().map_or(0, |stored| stored.0.len()));
            prop_assert_eq!((board.balance, board.row_us), (model.balance, model.row_us));
        }
    }
}

const GREETING: [&[u8]; 3] = [&[0x00], &[25, 63, 63], &[0x02]];

fn expect(writes: &[&[u8]]) -> Mock {
    Mock::new(
        &writes.iter().map(|bytes| Transaction::write(0x70, bytes.to_vec())).collect::<Vec<_>>(),
    )
}

#[test]
fn the_controller_sends_exactly_this() {
    let mut picture = [0; 192];
    picture[..3].copy_from_slice(&[1, 2, 3]);
    picture[189..].copy_from_slice(&[4, 5, 6]);
    let mut writes = GREETING.to_vec();
    writes.push(&[0x00]);
    writes.extend(picture.chunks(30));
    writes.extend::<[&[u8]; 9]>([
        &[0x01],
        &[0x00],
        &[22, 45, 63],
        &[0x02],
        &[0x00],
        &[229, 16, 128],
        &[0x03],
        &[0x10],
        &[0x01],
    ]);
    let (mut bus, mut delay) =
        (expect(&writes), CheckedDelay::new(&[2, 2, 10, 10].map(Wait::delay_ms)));

    let mut wall = Controller::new(&mut bus, &mut delay, [[0x70]]);
    wall.draw_iter([
        Pixel(Point::zero(), Rgb888::new(1, 2, 3)),
        Pixel(Point::new(7, 7), Rgb888::new(4, 5, 6)),
    ])
    .unwrap();
    wall.draw_iter(
        [(-1, 0), (8, 0), (0, 8), (i32::MIN, i32::MAX)].map(|at| Pixel(at.into(), Rgb888::WHITE)),
    )
    .unwrap();
    wall.flush().unwrap();
    wall.set_balance(Balance::new(22, 45, 63).unwrap()).unwrap();
    wall.set_row_period(216).unwrap();
    wall.clear_boards().unwrap();
    bus.done();
    delay.done();
}

#[test]
fn the_controller_sends_nothing_that_is_wrong() {
    let mut bus = expect(&[]);
    for microseconds in [0, 215, 2_049, u16::MAX] {
        let mut wall = Controller::new(&mut bus, NoopDelay, [[0x70]]);
        assert_eq!(wall.set_row_period(microseconds), Err(ControllerError::BadRowPeriod));
    }
    for address in [0x70, 0xE0] {
        let mut wall = Controller::new(&mut bus, NoopDelay, [[0x70], [address]]);
        assert_eq!(wall.flush(), Err(ControllerError::BadAddress(address)));
    }
    bus.done();
}

/// Boards from 0x70 up, with the original firmware's limits.
struct Bus {
    boards: Vec<Board>,
    /// For each board, whether a command still waits for its main loop.
    busy: Vec<bool>,
    log: Vec<Vec<u8>>,
}

#[derive(Clone, Copy)]
struct Shared<'a>(&'a RefCell<Bus>);

impl ErrorType for Shared<'_> {
    type Error = ErrorKind;
}

const ABSENT: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);

impl I2c for Shared<'_> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let (bus, index) = (&mut *self.0.borrow_mut(), usize::from(address - 0x70));
        let [Operation::Write(bytes)] = operations else { panic!("not one write") };
        bus.boards.get_mut(index).ok_or(ABSENT)?.write(bytes);
        assert!(bytes.len() <= 30 && !bus.busy[index]);
        // Only the fast buffer is sent as a write of twelve straight after its pointer.
        bus.busy[index] =
            matches!(bytes, [0x02 | 0x03 | 0x10]) || bus.log.last() == Some(&vec![0x11]);
        bus.log.push(bytes.to_vec());
        Ok(())
    }
}

impl DelayNs for Shared<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().busy.iter_mut().for_each(|busy| *busy &= ns < 2_000_000);
    }
}

fn bus(boards: usize) -> RefCell<Bus> {
    RefCell::new(Bus {
        boards: (0..boards).map(|_| Board::new()).collect(),
        busy: vec![false; 6],
        log: Vec::new(),
    })
}

#[test]
fn a_wall_is_one_canvas_and_swaps_together() {
    let bus = bus(6);
    let mut wall =
        Controller::new(Shared(&bus), Shared(&bus), [[0x70, 0x71, 0x72], [0x73, 0x74, 0x75]]);
    for turn in 0..4 {
        // Some boards have one colour, some many and some none, and that changes.
        let color = |x: u32, y: u32| match (x / 8 + y / 8 + turn) % 3 {
            0 => common::speckles(x, y),
            1 if (x + y * y) % 3 == 0 => Rgb888::new(9, 8, 7),
            _ => Rgb888::BLACK,
        };
        let area = wall.bounding_box();
        wall.fill_contiguous(&area, area.points().map(|at| color(at.x as u32, at.y as u32)))
            .unwrap();
        wall.set_balance(Balance::new(1, 2, 3).unwrap()).unwrap();
        wall.set_row_period(2_048).unwrap();
        wall.flush().unwrap();
        let bus = bus.borrow();
        assert_eq!(bus.log[bus.log.len() - 6..], [[0x01]; 6]);
        assert_eq!(
            bus.log.iter().filter(|bytes| **bytes == [0x11]).count(),
            4 * (turn as usize + 1)
        );
        for (board, index) in bus.boards.iter().zip(0..) {
            let wanted = (0..64).map(|at| color(index % 3 * 8 + at % 8, index / 3 * 8 + at / 8));
            assert!(wanted.eq(board.protocol.shown().map(|[r, g, b]| Rgb888::new(r, g, b))));
            assert_eq!((board.balance, board.row_us), ([1, 2, 3], 2_048));
        }
    }
    wall.clear_boards().unwrap();
    assert!(bus.borrow().boards.iter().all(|board| board.protocol.shown() == &[[0; 3]; 64]));
}

#[test]
fn a_silent_board_is_named_and_nothing_is_lost() {
    let bus = bus(2);
    let mut wall = Controller::new(Shared(&bus), Shared(&bus), [[0x70, 0x71]]);
    wall.flush().unwrap();
    wall.clear(Rgb888::RED).unwrap();
    bus.borrow_mut().boards.pop();
    let error = wall.flush().unwrap_err();
    assert_eq!(error, ControllerError::Bus { address: 0x71, cause: ABSENT });
    assert!(error.to_string().contains("0x71"));
    assert_eq!(bus.borrow().boards[0].swaps, 1);

    bus.borrow_mut().boards.push(Board::new());
    bus.borrow_mut().log.clear();
    wall.flush().unwrap();
    assert_eq!(bus.borrow().log[3..6], GREETING);
    assert!(bus.borrow().boards.iter().all(|board| board.protocol.shown() == &[[255, 0, 0]; 64]));
}
