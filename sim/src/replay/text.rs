//! Reads a text file of any length piece by piece, however an editor has saved it.

use std::io::{self, Read};

use super::ReplayError;

const CHUNK: u64 = 1 << 16;
/// No word or line of a recording is longer.
const LONGEST: usize = 1 << 20;

pub struct Text<R> {
    file: R,
    /// How two bytes make a character, if the file is in UTF-16.
    wide: Option<fn([u8; 2]) -> u16>,
    chunk: Vec<u8>,
    next: usize,
    after_return: bool,
    pub line: u64,
}

impl<R: Read> Text<R> {
    pub fn new(file: R) -> Result<Self, ReplayError> {
        let mut text =
            Self { file, wide: None, chunk: Vec::new(), next: 0, after_return: false, line: 1 };
        text.read_chunk()?;
        match text.chunk[..] {
            [0xFF, 0xFE, ..] | [_, 0, _, 0, ..] => text.wide = Some(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, _, 0, _, ..] => text.wide = Some(u16::from_be_bytes),
            [b'P', b'K', 3, 4, ..] | [0x1F, 0x8B, ..] => {
                return Err(ReplayError(
                    "it is a packed file, such as .sr or .sal: export it as VCD or CSV".into(),
                ));
            }
            _ => {}
        }
        text.narrow();
        text.next = if text.chunk.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
        Ok(text)
    }

    fn read_chunk(&mut self) -> io::Result<()> {
        self.chunk.clear();
        self.next = 0;
        self.file.by_ref().take(CHUNK).read_to_end(&mut self.chunk).map(drop)
    }

    fn narrow(&mut self) {
        if let Some(unit) = self.wide {
            let units: Vec<u16> = self.chunk.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
            self.chunk = String::from_utf16_lossy(&units).into_bytes();
        }
    }

    /// The start of the file, to tell its kind by.
    pub fn beginning(&self) -> &[u8] {
        &self.chunk[self.next..]
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        if self.next == self.chunk.len() {
            self.read_chunk()?;
            self.narrow();
        }
        let Some(&byte) = self.chunk.get(self.next) else { return Ok(None) };
        self.next += 1;
        Ok(Some(byte))
    }

    /// Fills `into` with the next bytes that are not separators. It stays empty at the file's end.
    fn piece(
        &mut self,
        into: &mut Vec<u8>,
        separates: impl Fn(u8) -> bool,
    ) -> Result<(), ReplayError> {
        into.clear();
        while let Some(byte) = self.byte()? {
            if separates(byte) && !into.is_empty() {
                self.next -= 1;
                break;
            }
            self.line += u64::from(byte == b'\r' || byte == b'\n' && !self.after_return);
            self.after_return = byte == b'\r';
            if !separates(byte) {
                into.push(byte);
            }
            if into.len() > LONGEST {
                return Err(ReplayError("it is no VCD or CSV file: it is not text".into()));
            }
        }
        Ok(())
    }

    pub fn word(&mut self, into: &mut Vec<u8>) -> Result<(), ReplayError> {
        self.piece(into, |byte| byte <= b' ')
    }

    pub fn whole_line(&mut self, into: &mut Vec<u8>) -> Result<(), ReplayError> {
        self.piece(into, |byte| matches!(byte, b'\n' | b'\r' | 0x1A))
    }
}
