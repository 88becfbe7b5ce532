//! Applies an operation to many tuples of elements at once: by vector instructions if its table is small, beside the
//! portable version that tests them. The result never depends on which one runs.
#![allow(unsafe_code, reason = "vector instructions are reached only through `unsafe`")]

use crate::term::{ElementNumber, Operations, Symbol};

/// Lists of values are padded to a multiple of this many, which is one AVX2 register.
pub const LANES: usize = 32;

/// One byte can number this many cells.
const MOST_SHUFFLED_CELLS: usize = 256;

pub type Values = [ElementNumber];

/// An operation that takes at least one argument.
#[derive(Clone, Copy)]
pub struct Kernel<'a> {
    size: usize,
    cells: &'a [ElementNumber],
}

impl<'a> Kernel<'a> {
    pub fn new(operations: &'a Operations, symbol: Symbol) -> Self {
        Self { size: operations.size(), cells: operations.table(symbol) }
    }

    /// The work of computing `width` values. It is that of a processor with vector instructions, on any machine.
    pub fn work(self, width: usize) -> usize {
        let sixteenths_a_register = match self.cells.len() {
            cells @ ..=MOST_SHUFFLED_CELLS => 1 + cells.div_ceil(32),
            _ => 20,
        };
        (width / LANES * sixteenths_a_register).div_ceil(16)
    }

    /// For each of the `lasts`, fills the next part of `out` with the values at the `firsts` and that last argument.
    /// All the arguments have one length, a multiple of `LANES`.
    pub fn apply<'v>(
        self,
        firsts: &[&Values],
        lasts: impl Iterator<Item = &'v Values>,
        out: &mut Values,
    ) {
        #[cfg(target_arch = "x86_64")]
        if self.cells.len() <= MOST_SHUFFLED_CELLS && is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { x86::apply(self, firsts, lasts, out) };
        }
        self.apply_portably(firsts, lasts, out);
    }

    pub(super) fn apply_portably<'v>(
        self,
        firsts: &[&Values],
        lasts: impl Iterator<Item = &'v Values>,
        mut out: &mut Values,
    ) {
        for last in lasts {
            let results;
            (results, out) = out.split_at_mut(last.len());
            if let [first] = firsts {
                for ((result, &row), &column) in results.iter_mut().zip(*first).zip(last) {
                    *result = self.cells[usize::from(row) * self.size + usize::from(column)];
                }
                continue;
            }
            for (lane, (result, &column)) in results.iter_mut().zip(last).enumerate() {
                let row = firsts.iter().fold(0, |row, it| row * self.size + usize::from(it[lane]));
                *result = self.cells[row * self.size + usize::from(column)];
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Kernel, LANES, MOST_SHUFFLED_CELLS, Values};

    /// A shuffle looks each byte up among this many cells, and gives 0 if its highest bit is set.
    const CELLS_A_SHUFFLE: usize = 16;

    #[target_feature(enable = "avx2")]
    fn load(values: &Values, at: usize) -> __m256i {
        // SAFETY: the slice is checked to be one register long, and may be unaligned.
        unsafe { _mm256_loadu_si256(values[at..at + LANES].as_ptr().cast()) }
    }

    #[target_feature(enable = "avx2")]
    pub fn apply<'v>(
        Kernel { size, cells }: Kernel,
        firsts: &[&Values],
        lasts: impl Iterator<Item = &'v Values>,
        out: &mut Values,
    ) {
        let mut padded = [0; MOST_SHUFFLED_CELLS + LANES];
        padded[..cells.len()].copy_from_slice(cells);
        let mut parts = [_mm256_setzero_si256(); MOST_SHUFFLED_CELLS / CELLS_A_SHUFFLE];
        let parts = &mut parts[..cells.len().div_ceil(CELLS_A_SHUFFLE)];
        for (at, part) in parts.iter_mut().enumerate() {
            let cells = _mm256_castsi256_si128(load(&padded, at * CELLS_A_SHUFFLE));
            *part = _mm256_broadcastsi128_si256(cells);
        }
        let size = _mm256_set1_epi16(size as i16);
        let (stride, past_a_part) =
            (_mm256_set1_epi8(CELLS_A_SHUFFLE as i8), _mm256_set1_epi8(0x70));

        let mut registers = out.chunks_exact_mut(LANES);
        for last in lasts {
            for (at, register) in (0..last.len()).step_by(LANES).zip(&mut registers) {
                // The number of a cell fits a byte, so multiplying pairs of bytes carries nothing over.
                let mut cell = _mm256_setzero_si256();
                for first in firsts {
                    cell = _mm256_mullo_epi16(_mm256_add_epi8(cell, load(first, at)), size);
                }
                cell = _mm256_add_epi8(cell, load(last, at));
                let mut result = _mm256_setzero_si256();
                for &part in &*parts {
                    let found = _mm256_shuffle_epi8(part, _mm256_adds_epu8(cell, past_a_part));
                    result = _mm256_or_si256(result, found);
                    cell = _mm256_sub_epi8(cell, stride);
                }
                // SAFETY: `chunks_exact_mut` gives one register's worth of values.
                unsafe { _mm256_storeu_si256(register.as_mut_ptr().cast(), result) };
            }
        }
    }
}
