//! A message with numbers, with which a constant stops the build. `panic!` cannot format those there.

pub struct Message {
    bytes: [u8; 160],
    length: usize,
}

impl Message {
    pub const fn new(text: &str) -> Self {
        Self { bytes: [0; 160], length: 0 }.text(text)
    }

    const fn byte(mut self, byte: u8) -> Self {
        self.bytes[self.length] = byte;
        self.length += 1;
        self
    }

    pub const fn text(mut self, text: &str) -> Self {
        let mut rest = text.as_bytes();
        while let [first, others @ ..] = rest {
            (self, rest) = (self.byte(*first), others);
        }
        self
    }

    pub const fn number(self, number: u32) -> Self {
        let higher_digits = if number >= 10 { self.number(number / 10) } else { self };
        higher_digits.byte(b'0' + (number % 10) as u8)
    }

    #[track_caller]
    pub const fn fail(self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => unreachable!(),
        }
    }
}
