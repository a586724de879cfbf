//! The integer operations that the subset lacks: unsigned ones, division, and shifts by a variable.

use super::graph::Value::Int;
use super::graph::{Graph, Value, float};

const TWO_TO_32: f32 = 4_294_967_296.0;

impl Graph {
    pub(super) fn compare_unsigned(&mut self, a: Value, operator: &'static str, b: Value) -> Value {
        // Flipping the top bit maps unsigned order to signed order.
        let [a, b] = [a, b].map(|value| self.infix(value, "^", Int(i32::MIN)));
        self.infix(a, operator, b)
    }

    /// The operator is `<<`, `>>`, or `>>>` to shift zeros in.
    pub(super) fn shift(&mut self, a: Value, operator: &'static str, by: Value) -> Value {
        match by {
            Int(by) if by & 31 == 0 => a,
            Int(by) if operator == ">>>" => {
                self.chain(a, &[(">>", Int(by & 31)), ("&", Int((u32::MAX >> (by & 31)) as i32))])
            }
            Int(by) => self.infix(a, operator, Int(by & 31)),
            // WGSL shifts only by an unsigned number or a literal.
            _ => [1, 2, 4, 8, 16].into_iter().fold(a, |a, step| {
                let (bit, shifted) = (self.infix(by, "&", Int(step)), self.shift(a, operator, Int(step)));
                self.choose((bit, "!=", Int(0)), shifted, a)
            }),
        }
    }

    pub(super) fn unsigned_to_float(&mut self, a: Value) -> Value {
        let halves = [self.shift(a, ">>>", Int(16)), self.infix(a, "&", Int(0xffff))];
        let [high, low] = halves.map(|half| self.call("float", &[half]));
        self.chain(high, &[("*", float(65536.0)), ("+", low)])
    }

    pub(super) fn float_to_unsigned(&mut self, a: Value) -> Value {
        let wrapped = self.infix(a, "-", float(TWO_TO_32));
        let signed = self.choose((a, ">=", float(TWO_TO_32 / 2.0)), wrapped, a);
        self.call("int", &[signed])
    }

    /// The exact quotient and remainder. Two estimates in floats, each kept a little low, leave it at most one short.
    pub(super) fn divide_unsigned(&mut self, a: Value, b: Value) -> (Value, Value) {
        if let Int(b) = b
            && b.count_ones() == 1
        {
            return (self.shift(a, ">>>", Int(b.trailing_zeros() as i32)), self.infix(a, "&", Int(b.wrapping_sub(1))));
        }
        let divisor = self.unsigned_to_float(b);
        let scale = self.infix(float(1.0 - 1.0 / 262_144.0), "/", divisor);
        let (mut quotient, mut rest) = (Int(0), a);
        for _ in 0..2 {
            let dividend = self.unsigned_to_float(rest);
            let estimate = self.infix(dividend, "*", scale);
            let part = self.float_to_unsigned(estimate);
            let taken = self.infix(part, "*", b);
            (quotient, rest) = (self.infix(quotient, "+", part), self.infix(rest, "-", taken));
        }
        let short = self.compare_unsigned(rest, ">=", b);
        let (more, less) = (self.infix(quotient, "+", Int(1)), self.infix(rest, "-", b));
        (self.select(short, more, quotient), self.select(short, less, rest))
    }

    /// The quotient rounded towards zero, and its remainder.
    pub(super) fn divide_signed(&mut self, a: Value, b: Value) -> (Value, Value) {
        let (size_a, size_b) = (self.call("abs", &[a]), self.call("abs", &[b]));
        let (quotient, rest) = self.divide_unsigned(size_a, size_b);
        let (signs, minus_quotient, minus_rest) = (self.infix(a, "^", b), self.negate(quotient), self.negate(rest));
        (self.choose((signs, "<", Int(0)), minus_quotient, quotient), self.choose((a, "<", Int(0)), minus_rest, rest))
    }

    pub(super) fn count_bits(&mut self, a: Value) -> Value {
        let masks = [(1, 0x5555_5555), (2, 0x3333_3333), (4, 0x0f0f_0f0f), (8, 0x00ff_00ff), (16, 0xffff)];
        masks.into_iter().fold(a, |a, (by, mask)| {
            let high = self.chain(a, &[(">>", Int(by)), ("&", Int(mask))]);
            self.chain(a, &[("&", Int(mask)), ("+", high)])
        })
    }

    pub(super) fn reverse_bits(&mut self, a: Value) -> Value {
        let masks = [(1, 0x5555_5555), (2, 0x3333_3333), (4, 0x0f0f_0f0f), (8, 0x00ff_00ff), (16, 0xffff)];
        masks.into_iter().fold(a, |a, (by, mask)| {
            let high = self.chain(a, &[(">>", Int(by)), ("&", Int(mask))]);
            self.chain(a, &[("&", Int(mask)), ("<<", Int(by)), ("|", high)])
        })
    }

    /// The place of the highest one, or -1.
    pub(super) fn highest_bit(&mut self, a: Value) -> Value {
        let filled = [1, 2, 4, 8, 16].into_iter().fold(a, |a, by| self.chain(a, &[(">>", Int(by)), ("|", a)]));
        let count = self.count_bits(filled);
        self.infix(count, "-", Int(1))
    }

    /// `count` bits from `offset`, extended as `operator` shifts.
    pub(super) fn bit_field(&mut self, a: Value, offset: Value, count: Value, operator: &'static str) -> Value {
        let spare = self.infix(Int(32), "-", count);
        let above = self.infix(spare, "-", offset);
        let raised = self.shift(a, "<<", above);
        let field = self.shift(raised, operator, spare);
        self.choose((count, "==", Int(0)), Int(0), field)
    }
}
