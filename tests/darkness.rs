//! The first promise: whatever came before, a board that nothing refreshes any more is dark.

mod common;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use common::wired::*;
use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::stream::{Stream, StreamConfig};
use ledmux::wire::NoPin;
use ledmux::{Config, Framebuffer, Layout, SharedDriver, bicolor, hub75, mono, rgb595};
use ledmux_sim::{Board, BusPlayer, MonoRows};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

#[derive(Clone, Debug)]
enum Order {
    Ticks(u8),
    Stop,
    Start,
    Pause,
    Resume,
    SetUpAgain,
    Brightness(u8),
}

#[derive(Clone, Copy, Debug)]
enum End {
    Stop,
    Drop,
    BrightnessZero,
    Loan,
    LoanUnwinds,
    DropTheShare,
}

fn orders() -> impl Strategy<Value = Vec<Order>> {
    let order = prop_oneof![
        4 => (0..40_u8).prop_map(Order::Ticks),
        1 => Just(Order::Stop),
        2 => Just(Order::Start),
        1 => Just(Order::Pause),
        1 => Just(Order::Resume),
        1 => Just(Order::SetUpAgain),
        2 => prop_oneof![Just(0), Just(1), any::<u8>()].prop_map(Order::Brightness),
    ];
    vec(order, 0..8)
}

fn carry_out<C: Config>(orders: &[Order], board: &Board, panel: &SharedDriver<C>) {
    for order in orders {
        match *order {
            Order::Ticks(ticks) => (0..ticks)
                .for_each(|_| board.run_tick(TIMER_HZ, || Ok::<_, ()>(panel.tick())).unwrap()),
            Order::Stop => drop(panel.stop()),
            Order::Start => panel.start(),
            Order::Pause => drop(panel.pause()),
            Order::Resume => panel.resume(),
            Order::SetUpAgain => panel.set_up_again(),
            Order::Brightness(brightness) => panel.set_brightness(brightness),
        }
    }
}

/// `calls_to_failure` counts from the beginning of the orders, or from that of the end.
fn ends_dark<L: Panel, D: Driver<Plain<L>> + 'static>(
    board: impl Fn() -> Board,
    driver: impl Fn(&Board, Framebuffer<Plain<L>>) -> D,
) {
    use End::*;
    let ends =
        prop::sample::select(vec![Stop, Drop, BrightnessZero, Loan, LoanUnwinds, DropTheShare]);
    let cases = (orders(), ends, any::<bool>(), prop_oneof![0..8_u64, 0..60_u64, 0..3_000_u64]);
    let check =
        |(orders, end, fails_at_the_end, calls_to_failure): (Vec<Order>, End, bool, u64)| {
            let (board, mut picture, panel) = (board(), Framebuffer::new(), SharedDriver::new());
            let Ok(()) = picture.clear(Rgb888::WHITE.into());
            let mut driver = driver(&board, picture);
            let run = || {
                board.fail_after(if fails_at_the_end { u64::MAX / 2 } else { calls_to_failure });
                carry_out(&[&[Order::Ticks(9)], &orders[..]].concat(), &board, &panel);
                if fails_at_the_end {
                    board.fail_after(calls_to_failure);
                }
            };
            let is_dark = match end {
                Stop => panel.lend(&mut driver, || (run(), panel.stop(), board.is_dark()).2),
                BrightnessZero => panel.lend(&mut driver, || {
                    run();
                    carry_out(&[Order::Brightness(0), Order::Ticks(1)], &board, &panel);
                    board.is_dark()
                }),
                Loan => (panel.lend(&mut driver, run), board.is_dark()).1,
                LoanUnwinds => {
                    let unwind = || {
                        panel.lend(&mut driver, || {
                            run();
                            resume_unwind(Box::new("a panic"))
                        })
                    };
                    catch_unwind::<_, ()>(AssertUnwindSafe(unwind)).is_err() && board.is_dark()
                }
                Drop => {
                    panel.lend(&mut driver, run);
                    (0..orders.len() + 3)
                        .for_each(|_| _ = board.run_tick(TIMER_HZ, || driver.tick()));
                    if fails_at_the_end {
                        board.fail_after(calls_to_failure);
                    }
                    (drop(driver), board.is_dark()).1
                }
                DropTheShare => {
                    panel.give(Box::leak(Box::new(driver)));
                    (run(), drop(panel), board.is_dark()).2
                }
            };
            prop_assert!(is_dark);
            Ok(())
        };
    TestRunner::new(seeded(160)).run(&cases, check).unwrap();
}

fn any_orders_and_one_failure_end_dark<L: Panel<Bytes: Send> + 'static>() {
    ends_dark(L::board, L::driver::<Framebuffer<Plain<L>>>);
}

on_every_board!(any_orders_and_one_failure_end_dark);

#[test]
fn so_do_boards_whose_enable_is_grounded_whether_the_driver_knows_it_or_not() {
    let rgb = || paced(Board::rgb595().grounded_enable());
    ends_dark::<rgb595::Panel<4>, _>(rgb, |board, picture| {
        let pins = rgb595::Pins { chain: spi(board), latch: board.pin("LATCH"), enable: NoPin };
        ledmux::Rgb595::new(pins, picture, board.delay())
    });
    ends_dark(rgb, rgb595::Panel::<4>::driver);
    ends_dark(
        || bicolor::Panel::<32, 32, 4>::board().grounded_enable(),
        bicolor::Panel::<32, 32, 4>::driver,
    );
    ends_dark(
        || hub75::Panel::<3, 32, 4>::board().grounded_enable(),
        hub75::Panel::<3, 32, 4>::driver,
    );
}

#[test]
fn a_loan_ends_dark_after_the_dimmer_of_another_board() {
    type Setup = Plain<mono::Panel>;
    let other = paced(Board::mono(8, 8, MonoRows::First));
    let pins = mono_pins(&other, mono::RowsFirst, other.pin("OE_N"));
    let mut dimmer = ledmux::Mono::new(pins, Framebuffer::<Setup>::new(), other.delay()).dimmer();
    for (brightness, ticks) in
        [2, 90, 255].into_iter().flat_map(|it| (3..9).map(move |ticks| (it, ticks)))
    {
        let (board, mut picture, panel) =
            (<mono::Panel>::board(), Framebuffer::<Setup>::new(), SharedDriver::new());
        let Ok(()) = picture.clear(Rgb888::WHITE.into());
        let mut driver = <mono::Panel>::driver(&board, picture);
        dimmer.set(brightness);
        panel.lend(&mut driver, || {
            panel.dim(&dimmer);
            carry_out(&[Order::Ticks(ticks)], &board, &panel);
        });
        assert!(board.is_dark());
    }
}

fn a_stream_at_brightness_0_is_dark<L: Layout>()
where
    Plain<L>: StreamConfig,
    Stream<Plain<L>>: DrawTarget<Color = Rgb888>,
{
    let (board, mut stream) =
        (Board::hub75(L::WIDTH, L::HEIGHT), Box::new(Stream::<Plain<L>>::new()));
    assert!(stream.clear(Rgb888::WHITE).is_ok());
    for brightness in [1, 0] {
        stream.set_brightness(brightness);
        let mut player = BusPlayer::new(&board, Plain::<L>::BUS_HZ);
        stream.segments().for_each(|it| player.play(&it.bytes.repeat(it.repeats)));
        assert!(board.is_dark());
        assert_eq!(board.take_light().is_dark(), brightness == 0);
    }
}

impl<const W: usize, const BITS: usize> StreamConfig for Plain<hub75::Panel<W, 4, BITS>> {
    const BUS_HZ: u32 = 20_000_000;
}

#[test]
fn streams_of_any_length_and_depth_are_dark_at_brightness_0() {
    a_stream_at_brightness_0_is_dark::<hub75::Panel<32, 4, 1>>();
    a_stream_at_brightness_0_is_dark::<hub75::Panel<320, 4, 8>>();
    a_stream_at_brightness_0_is_dark::<hub75::Panel<1024, 4, 1>>();
    a_stream_at_brightness_0_is_dark::<hub75::Panel<1024, 4, 3>>();
}
