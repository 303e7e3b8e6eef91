//! Every column chip beside its model. The host tests and the Pico's trials share it.

/// Calls `$each` with a name, the chip, the row lines to try it with on a Pico, and a function that
/// makes a plain virtual panel into one of that kind.
macro_rules! plain_chips {
    ($each:ident) => {
        $each!(plain, PLAIN, RowRegister, |panel| panel);
        $each!(mbi5124, MBI5124, Direct, |panel| panel.latch_clocks(0));
        $each!(fm6126a, FM6126A, Sm5266, |panel| panel.needs_setup(&[(0x7FFF, 11), (0x0040, 12)]));
        $each!(fm6124, FM6124, RowRegisterAb, |panel| panel
            .needs_setup(&[(0x07E0, 11), (0x0040, 12)]));
        $each!(icn2038s, ICN2038S, Binary, |panel| panel
            .needs_setup(&[(0x07E0, 11), (0x0040, 12)]));
        $each!(fm6127, FM6127, Binary, |panel| panel.needs_setup(&[
            (0xFFCE, 11),
            (0xE062, 12),
            (0x5F00, 10)
        ]));
        $each!(dp3246, DP3246, RowRegister, |panel| panel
            .needs_setup(&[(0x00FF, 11), (0xFF00, 12)])
            .latch_clocks(3));
    };
}

/// The table of the chips that make their own PWM.
macro_rules! pwm_chips {
    ($each:ident) => {
        $each!(fm6353, FM6353, RowRegister, |panel| panel.pwm_chip(PwmChip::Fm6353));
        $each!(fm6363, FM6363, RowRegisterAb, |panel| panel.pwm_chip(PwmChip::Fm6363));
        $each!(fm6373, FM6373, Sm5266, |panel| panel.pwm_chip(PwmChip::Fm6373));
        $each!(icnd1065, ICND1065, Direct, |panel| panel.pwm_chip(PwmChip::Fm6373).grey_bits(12));
        $each!(sm16380sh, SM16380SH, RowRegisterAb, |panel| panel.pwm_chip(PwmChip::Fm6373));
        $each!(dp3264, DP3264, Binary, |panel| panel.pwm_chip(PwmChip::Fm6373));
    };
}

/// The height of the panel that some row lines are tried on, and their model.
macro_rules! rows {
    (height Direct) => {
        8
    };
    (height $other:ident) => {
        32
    };
    (model RowRegister) => {
        ledmux_sim::RowLines::Register
    };
    (model RowRegisterAb) => {
        ledmux_sim::RowLines::RegisterAb
    };
    (model $same:ident) => {
        ledmux_sim::RowLines::$same
    };
}
