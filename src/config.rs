//! The one trait in which a user describes a board.

use crate::picture::{Layout, Rotation};

pub(crate) const USUAL_LATCH_NS: u32 = 120;

/// Everything about one board that is known at compile time.
///
/// Implement it on an empty struct. Only [`Layout`](Self::Layout) and [`CPU_HZ`](Self::CPU_HZ)
/// have no default. Settings are constants, so they take no RAM, and an impossible one stops
/// `cargo build` with the reason (`cargo check` does not evaluate them).
///
/// ```
/// use ledmux::{ColorOrder, Config, Rotation, hub75};
///
/// struct Sign;
///
/// impl Config for Sign {
///     type Layout = hub75::Panel<64, 32, 4>;
///     const CPU_HZ: u32 = 125_000_000;
///     const TIMER_HZ: u32 = 1_000_000;
///     const ROTATION: Rotation = Rotation::Deg180;
///     const WIRING: hub75::Wiring = hub75::Wiring::new().color_order(ColorOrder::Rbg);
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ledmux `Config`",
    note = "write `struct Setup; impl ledmux::Config for Setup {{ .. }}` and name the panel there, as `type Layout`"
)]
pub trait Config: Sized + 'static {
    /// The kind of board with its size and depth, such as `hub75::Panel<64, 32, 1>`.
    type Layout: Layout;

    /// The processor's clock. Waits shorter than one cycle of it are left out.
    const CPU_HZ: u32;

    /// How many times a second the timer that calls [`tick`](crate::Refresh::tick) counts.
    ///
    /// A hold has 16 bits, and a row's top plane must fit one. If the build says that a row lasts too many
    /// counts, give the timer a prescaler.
    const TIMER_HZ: u32 = Self::CPU_HZ;

    /// Set this if your timer can only interrupt at a fixed rate, and cannot be told when to
    /// interrupt next.
    ///
    /// [`TIMER_HZ`](Self::TIMER_HZ) is then the rate of interrupts, and `tick` always returns 1.
    const FIXED_PERIOD: bool = false;

    /// Set this if other chips use the board's data and clock lines between two ticks, as on a shared SPI bus.
    ///
    /// Every tick then shifts its line anew before it latches it. That costs some light and processor time,
    /// mostly with many bits. It does not apply to HUB75.
    const SHARED_BUS: bool = false;

    /// The complete pictures a second to aim for. Rounding to whole counts may add to it.
    ///
    /// The rate is lower where true levels need more time, which the build warns of and `calibrate` reports,
    /// and at some brightnesses.
    const FRAME_HZ: u32 = <Self::Layout as Layout>::FRAME_HZ;

    /// How long the board stays dark on a row change, so that the old row's driver turns off.
    const DEAD_TIME_NS: u32 = <Self::Layout as Layout>::DEAD_TIME_NS;

    /// The processor cycles that your timer interrupt takes from its entry to its return, not
    /// counting the time in which it shifts data to the board.
    ///
    /// The driver never asks for two interrupts closer together than this. Raise it if your handler
    /// does more than call `tick` and set the timer.
    const TICK_CYCLES: u32 = 150;

    /// The processor cycles that it takes to shift one row's data to the board. Set it only where
    /// the estimate of the [wire](crate::wire) is wrong.
    ///
    /// Too low a figure makes the darkest levels too bright; too high a figure costs light. A
    /// driver's `calibrate` measures it instead.
    const SHIFT_CYCLES: Option<u32> = None;

    /// The shortest pulse of light that the board's chips follow. Dimming makes none shorter.
    const LEAST_PULSE_NS: u32 = 50;

    /// How long the latch stays high at least: 120 by default, and up to 20 µs. A long cable or a slow chip needs more.
    const LATCH_NS: u32 = USUAL_LATCH_NS;

    /// The fastest that the shift clock may run, for a long chain or cable.
    ///
    /// By default each wire keeps its own pace, which is under 16 MHz. The rate of a HAL's SPI bus
    /// is yours to set; give it here too, so that the schedule can plan with it.
    const MAX_CLOCK_HZ: u32 = u32::MAX;

    /// How long each level of a row chip's clock lasts at least: 500 for a DP32020, 300 for a CD4017B.
    ///
    /// It applies to the row wires that have a clock, and to the decade board's counter.
    const ROW_CLOCK_NS: u32 = 35;

    /// Turns the picture clockwise on the panel.
    const ROTATION: Rotation = Rotation::Deg0;

    /// Flips the picture left to right, before it is turned.
    const MIRROR: bool = false;

    /// Applies a gamma of 2 to each colour as it is drawn, so that even steps look even.
    ///
    /// A colour with a channel of 8 or more stays lit. At 6 bits or fewer, its much weaker channels may go
    /// dark, so that it keeps its hue. On/off boards ignore the curve unless they [`DITHER`](Self::DITHER).
    const GAMMA: bool = false;

    /// Applies the CIE 1976 lightness curve to each colour as it is drawn. Set this or
    /// [`GAMMA`](Self::GAMMA), not both.
    ///
    /// It follows the eye better than gamma does. At 12 bits, all 256 values of a colour look
    /// different.
    const CIE_CURVE: bool = false;

    /// Dithers each colour as it is drawn, so that an 8x8 patch has the light that the curve wants.
    ///
    /// The pattern is ordered and fixed to the picture, so it does not flicker, and it takes no RAM. It suits
    /// photos and ramps. Thin text in a dark colour gets holes, and a fill in a mixed colour is slower.
    const DITHER: bool = false;

    /// Scales the red, green and blue light by these 255ths as it is drawn, to make white neutral.
    ///
    /// A colour that is scaled down has fewer shades, so this suits boards with many bits. On a
    /// single-colour board, the value for red applies.
    const WHITE_BALANCE: [u8; 3] = [255; 3];

    /// How this board differs from the published one: the `Wiring` of the board's module.
    const WIRING: <Self::Layout as Layout>::Wiring = <Self::Layout as Layout>::PUBLISHED;
}
