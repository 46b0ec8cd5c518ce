//! Reads files in the encodings that editors save.

use std::io::Read;
use std::path::Path;

use crate::base::{Context, Limit, Limits, Result, bad_input};

/// What Windows-1252 has in place of Latin-1's second block of control characters.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// Decoded text, with `\n` for every kind of line break.
pub struct Text {
    pub text: String,
    /// Says so if the encoding had to be assumed.
    pub note: Option<String>,
}

/// Reads a file, or standard input for `-`.
pub fn read_file(path: &Path, limits: &Limits) -> Result<Text> {
    let stdin = path == Path::new("-");
    let read = || {
        let reader: Box<dyn Read> =
            if stdin { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
        let mut bytes = Vec::new();
        reader.take(limits.get(Limit::FileSize).saturating_add(1)).read_to_end(&mut bytes)?;
        limits.check(Limit::FileSize, bytes.len(), "bytes")?;
        decode(bytes)
    };
    read().at(if stdin { "standard input".into() } else { path.display().to_string() })
}

fn decode(bytes: Vec<u8>) -> Result<Text> {
    let mut note = None;
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(bad_input!("the file is in UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            let valid = error.utf8_error().valid_up_to();
            let line = bytes[..valid].iter().filter(|&&byte| byte == b'\n').count() + 1;
            note = Some(format!("line {line} is not UTF-8, so the file is read as Windows-1252"));
            let upper = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte.checked_sub(0x80)?));
            bytes
                .strip_prefix(b"\xef\xbb\xbf")
                .unwrap_or(bytes)
                .iter()
                .map(|&byte| upper(byte).unwrap_or(byte.into()))
                .collect()
        }),
    };
    let trimmed = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if trimmed.contains('\0') {
        return Err(bad_input!("this is not a text file"));
    }
    let text = if trimmed.len() < text.len() || text.contains('\r') {
        trimmed.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    };
    Ok(Text { text: unfenced(&text).unwrap_or(text), note })
}

/// The text inside a Markdown code fence that is all there is, on the lines where it was.
fn unfenced(text: &str) -> Option<String> {
    let (_, inner) = text.trim_end().strip_prefix("```")?.strip_suffix("```")?.split_once('\n')?;
    Some(format!("\n{inner}"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let text =
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| bad_input!("the file begins like UTF-16, but is not valid; save it as UTF-8"))
}
