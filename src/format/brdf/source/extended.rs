//! GLSL's built-in functions, in terms of the scalar ones that the subset has.

use std::f32::consts::PI;

use rspirv::spirv::GlslStd450Op as Gl;

use super::Fault;
use super::graph::{Graph, Operation, Value, float};
use super::instructions::each;

const ZERO: Value = float(0.0);
const ONE: Value = float(1.0);

pub(super) fn evaluate(graph: &mut Graph, function: Gl, arguments: &[&[Value]]) -> Result<Vec<Value>, Fault> {
    let scaled = |graph: &mut Graph, a: &[Value], by| a.iter().map(|&a| graph.infix(a, "*", by)).collect::<Vec<_>>();
    let minus = |graph: &mut Graph, a: &[Value], b: &[Value]| {
        a.iter().zip(b).map(|(&a, &b)| graph.infix(a, "-", b)).collect::<Vec<_>>()
    };
    Ok(match (function, arguments) {
        (Gl::Length, [a]) => {
            let square = graph.dot(a, a);
            vec![graph.call("sqrt", &[square])]
        }
        (Gl::Distance, [a, b]) => {
            let between = minus(graph, a, b);
            evaluate(graph, Gl::Length, &[&between])?
        }
        (Gl::Normalize, [a]) => {
            let square = graph.dot(a, a);
            let scale = graph.call("inversesqrt", &[square]);
            scaled(graph, a, scale)
        }
        (Gl::Cross, [a, b]) => {
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| graph.determinant(&[a[i], a[j], b[i], b[j]])).into()
        }
        (Gl::Reflect, [incident, normal]) => {
            let cosine = graph.dot(normal, incident);
            let twice = graph.infix(float(2.0), "*", cosine);
            let along = scaled(graph, normal, twice);
            minus(graph, incident, &along)
        }
        (Gl::Refract, &[incident, normal, &[eta]]) => {
            let cosine = graph.dot(normal, incident);
            let k = graph.chain(cosine, &[("*", cosine), ("-", ONE), ("*", eta), ("*", eta), ("+", ONE)]);
            let root = graph.call("sqrt", &[k]);
            let depth = graph.chain(eta, &[("*", cosine), ("+", root)]);
            let (bent, along) = (scaled(graph, incident, eta), scaled(graph, normal, depth));
            minus(graph, &bent, &along).into_iter().map(|a| graph.choose((k, "<", ZERO), ZERO, a)).collect()
        }
        (Gl::FaceForward, [normal, incident, reference]) => {
            let cosine = graph.dot(reference, incident);
            let side = graph.choose((cosine, "<", ZERO), ONE, float(-1.0));
            scaled(graph, normal, side)
        }
        (Gl::Determinant, [matrix]) => vec![graph.determinant(matrix)],
        (Gl::MatrixInverse, [matrix]) => {
            let (size, determinant) = (matrix.len().isqrt(), graph.determinant(matrix));
            let scale = graph.infix(ONE, "/", determinant);
            let adjugate: Vec<_> = (0..matrix.len()).map(|at| graph.cofactor(matrix, at % size, at / size)).collect();
            scaled(graph, &adjugate, scale)
        }
        (Gl::ModfStruct, [a]) => {
            let whole: Vec<_> = a.iter().map(|&a| graph.truncate(a)).collect();
            [minus(graph, a, &whole), whole].concat()
        }
        (Gl::FrexpStruct, [a]) => {
            let (fractions, exponents): (Vec<_>, Vec<_>) = a.iter().map(|&a| graph.split_exponent(a)).unzip();
            [fractions, exponents].concat()
        }
        _ => each(arguments, |scalars| graph.built_in(function, scalars))
            .ok_or_else(|| Fault::unsupported(format!("the built-in function {function:?}")))?,
    })
}

fn same_in_subset(function: Gl) -> Option<&'static str> {
    Some(match function {
        Gl::FAbs | Gl::SAbs => "abs",
        Gl::Acos => "acos",
        Gl::Asin => "asin",
        Gl::Atan2 => "atan",
        Gl::Ceil => "ceil",
        Gl::Cos => "cos",
        Gl::Exp => "exp",
        Gl::Exp2 => "exp2",
        Gl::Floor => "floor",
        Gl::InverseSqrt => "inversesqrt",
        Gl::Log => "log",
        Gl::Log2 => "log2",
        Gl::FMax | Gl::NMax | Gl::SMax => "max",
        Gl::FMin | Gl::NMin | Gl::SMin => "min",
        Gl::Sin => "sin",
        Gl::Sqrt => "sqrt",
        Gl::Tan => "tan",
        _ => return None,
    })
}

impl Graph {
    fn built_in(&mut self, function: Gl, arguments: &[Value]) -> Option<Value> {
        Some(match (function, arguments) {
            (Gl::Atan, &[a]) => self.call("atan", &[a, ONE]),
            (Gl::Radians, &[a]) => self.infix(a, "*", float(PI / 180.0)),
            (Gl::Degrees, &[a]) => self.infix(a, "*", float(180.0 / PI)),
            (Gl::Trunc, &[a]) => self.truncate(a),
            (Gl::Round | Gl::RoundEven, &[a]) => self.round(a),
            (Gl::Fract, &[a]) => self.fraction(a),
            (Gl::FSign, &[a]) => self.with_sign_of(a, ONE, a),
            (Gl::SSign, &[a]) => self.clamp(a, Value::Int(-1), Value::Int(1)),
            (Gl::Pow, &[base, exponent]) => self.power(base, exponent),
            (Gl::FClamp | Gl::NClamp | Gl::SClamp, &[a, low, high]) => self.clamp(a, low, high),
            (Gl::UMin | Gl::UMax, &[a, b]) => {
                let first = self.compare_unsigned(a, if function == Gl::UMin { "<" } else { ">" }, b);
                self.select(first, a, b)
            }
            (Gl::UClamp, &[a, low, high]) => {
                let raised = self.built_in(Gl::UMax, &[a, low])?;
                self.built_in(Gl::UMin, &[raised, high])?
            }
            (Gl::FMix, &[a, b, t]) => {
                let rest = self.infix(ONE, "-", t);
                self.dot(&[a, b], &[rest, t])
            }
            (Gl::Step, &[edge, a]) => self.choose((a, "<", edge), ZERO, ONE),
            (Gl::SmoothStep, &[low, high, a]) => {
                let width = self.infix(high, "-", low);
                let t = self.chain(a, &[("-", low), ("/", width)]);
                let t = self.clamp(t, ZERO, ONE);
                self.chain(t, &[("*", float(-2.0)), ("+", float(3.0)), ("*", t), ("*", t)])
            }
            (Gl::Fma, &[a, b, c]) => self.chain(a, &[("*", b), ("+", c)]),
            (Gl::Ldexp, &[a, exponent]) => {
                let exponent = self.call("float", &[exponent]);
                let scale = self.call("exp2", &[exponent]);
                self.infix(a, "*", scale)
            }
            (Gl::Sinh | Gl::Cosh, &[a]) => {
                let minus = self.negate(a);
                let (up, down) = (self.call("exp", &[a]), self.call("exp", &[minus]));
                self.chain(up, &[(if function == Gl::Sinh { "-" } else { "+" }, down), ("*", float(0.5))])
            }
            (Gl::Tanh, &[a]) => {
                // Beyond 10 it is 1 in single precision, and the quotient would soon be of two infinities.
                let a = self.clamp(a, float(-10.0), float(10.0));
                let (sinh, cosh) = (self.built_in(Gl::Sinh, &[a])?, self.built_in(Gl::Cosh, &[a])?);
                self.infix(sinh, "/", cosh)
            }
            (Gl::Asinh, &[a]) => {
                let size = self.call("abs", &[a]);
                let size = self.inverse_hyperbolic(size, "+");
                self.with_sign_of(a, size, a)
            }
            (Gl::Acosh, &[a]) => self.inverse_hyperbolic(a, "-"),
            (Gl::Atanh, &[a]) => {
                let below = self.infix(ONE, "-", a);
                let ratio = self.chain(ONE, &[("+", a), ("/", below)]);
                let log = self.call("log", &[ratio]);
                self.infix(log, "*", float(0.5))
            }
            (Gl::FindUMsb, &[a]) => self.highest_bit(a),
            (Gl::FindSMsb, &[a]) => {
                let size = self.chain(a, &[(">>", Value::Int(31)), ("^", a)]);
                self.highest_bit(size)
            }
            (Gl::FindILsb, &[a]) => {
                let lowest = self.chain(Value::Int(0), &[("-", a), ("&", a)]);
                self.highest_bit(lowest)
            }
            _ => self.call(same_in_subset(function)?, arguments),
        })
    }

    /// WGSL's own `clamp` rejects constant bounds that cross.
    fn clamp(&mut self, a: Value, low: Value, high: Value) -> Value {
        let raised = self.call("max", &[a, low]);
        self.call("min", &[raised, high])
    }

    /// `size` with the sign of `a`, or `otherwise` if `a` is zero or NaN.
    fn with_sign_of(&mut self, a: Value, size: Value, otherwise: Value) -> Value {
        let minus = self.negate(size);
        let not_positive = self.choose((a, "<", ZERO), minus, otherwise);
        self.choose((a, ">", ZERO), size, not_positive)
    }

    fn fraction(&mut self, a: Value) -> Value {
        let floor = self.call("floor", &[a]);
        self.infix(a, "-", floor)
    }

    fn truncate(&mut self, a: Value) -> Value {
        let (floor, ceiling) = (self.call("floor", &[a]), self.call("ceil", &[a]));
        self.choose((a, "<", ZERO), ceiling, floor)
    }

    /// Ties go to the even number.
    fn round(&mut self, a: Value) -> Value {
        let (floor, fraction) = (self.call("floor", &[a]), self.fraction(a));
        let (next, half) = (self.infix(floor, "+", ONE), self.infix(floor, "*", float(0.5)));
        let odd = self.fraction(half);
        let even = self.choose((odd, ">", ZERO), next, floor);
        let nearest = self.choose((fraction, ">", float(0.5)), next, floor);
        self.choose((fraction, "==", float(0.5)), even, nearest)
    }

    fn inverse_hyperbolic(&mut self, a: Value, operator: &'static str) -> Value {
        let square = self.chain(a, &[("*", a), (operator, ONE)]);
        let root = self.call("sqrt", &[square]);
        let sum = self.infix(a, "+", root);
        self.call("log", &[sum])
    }

    fn split_exponent(&mut self, a: Value) -> (Value, Value) {
        let size = self.call("abs", &[a]);
        let log = self.call("log2", &[size]);
        let floor = self.call("floor", &[log]);
        // The logarithm may round across a power of two.
        let lower = self.call("exp2", &[floor]);
        let upper = self.infix(lower, "*", float(2.0));
        let step = self.choose((size, ">=", upper), float(2.0), ONE);
        let step = self.choose((size, "<", lower), ZERO, step);
        let exponent = self.infix(floor, "+", step);
        let exponent = self.choose((a, "==", ZERO), ZERO, exponent);
        let scale = self.call("exp2", &[exponent]);
        (self.infix(a, "/", scale), self.call("int", &[exponent]))
    }

    /// GLSL leaves a negative base undefined. Here small whole powers are products, as many drivers make them, and any
    /// other gives NaN, which the bake reports.
    fn power(&mut self, base: Value, exponent: Value) -> Value {
        if let Some(count) = (1..=8_u8).find(|&count| exponent == float(count.into())) {
            return self.whole_power(base, count);
        }
        // FXC warns unless it can see that the base is not negative.
        let size = self.call("abs", &[base]);
        let power = self.call("pow", &[size, exponent]);
        if self.is_never_negative(base) { power } else { self.choose((base, "<", ZERO), float(f32::NAN), power) }
    }

    fn whole_power(&mut self, base: Value, count: u8) -> Value {
        if count == 1 {
            return base;
        }
        let root = self.whole_power(base, count / 2);
        let square = self.infix(root, "*", root);
        if count % 2 == 1 { self.infix(square, "*", base) } else { square }
    }

    fn is_never_negative(&self, a: Value) -> bool {
        let is_bound = |a: Value| a.as_float().is_some_and(|a| a >= 0.0);
        match self.parts(a) {
            Some((Operation::Call("abs" | "sqrt" | "exp" | "exp2"), _)) => true,
            Some((Operation::Call("max"), &[a, b])) => is_bound(a) || is_bound(b),
            Some((Operation::Call("min"), &[a, b])) => is_bound(b) && self.is_never_negative(a),
            _ => false,
        }
    }

    fn determinant(&mut self, matrix: &[Value]) -> Value {
        if let &[only] = matrix {
            return only;
        }
        let cofactors: Vec<_> = (0..matrix.len().isqrt()).map(|row| self.cofactor(matrix, 0, row)).collect();
        self.dot(matrix, &cofactors)
    }

    fn cofactor(&mut self, matrix: &[Value], column: usize, row: usize) -> Value {
        let size = matrix.len().isqrt();
        let kept = (0..matrix.len()).filter(|at| at / size != column && at % size != row);
        let minor = self.determinant(&kept.map(|at| matrix[at]).collect::<Vec<_>>());
        if (column + row) % 2 == 1 { self.negate(minor) } else { minor }
    }
}
