//! Scalar operations in the order in which they run. An operation on constants is folded as it is added, because WGSL
//! rejects a constant expression that overflows or divides by zero.

use std::collections::HashMap;

use Operation::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Bool,
    /// Unsigned integers too, as their bits.
    Int,
    Float,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Bool(bool),
    Int(i32),
    /// Its bits.
    Float(u32),
    Node(usize),
}

pub(super) const TRUE: Value = Value::Bool(true);
pub(super) const FALSE: Value = Value::Bool(false);

pub(super) const fn float(value: f32) -> Value {
    Value::Float(value.to_bits())
}

impl Kind {
    pub(super) fn zero(self) -> Value {
        match self {
            Kind::Bool => FALSE,
            Kind::Int => Value::Int(0),
            Kind::Float => float(0.0),
        }
    }
}

impl Value {
    pub(super) fn as_float(self) -> Option<f32> {
        if let Value::Float(bits) = self { Some(f32::from_bits(bits)) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Input(&'static str),
    Infix(&'static str),
    Prefix(&'static str),
    Call(&'static str),
    Select,
    /// Its argument, kept in a local of its own.
    Keep,
    /// A variable that a loop changes. Its argument is its first value.
    Carried,
    Loop,
    /// Ends a loop, which repeats if the first argument holds. The rest are pairs of a `Carried` and its next value.
    Repeat,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub kind: Kind,
    pub operation: Operation,
    pub arguments: Vec<Value>,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    known: HashMap<Node, Value>,
}

impl Graph {
    pub(super) fn kind(&self, value: Value) -> Kind {
        match value {
            Value::Bool(_) => Kind::Bool,
            Value::Int(_) => Kind::Int,
            Value::Float(_) => Kind::Float,
            Value::Node(index) => self.nodes[index].kind,
        }
    }

    pub(super) fn parts(&self, value: Value) -> Option<(Operation, &[Value])> {
        let Value::Node(index) = value else { return None };
        Some((self.nodes[index].operation, &self.nodes[index].arguments))
    }

    /// Adds a node even if there is an equal one.
    pub(super) fn push(&mut self, kind: Kind, operation: Operation, arguments: &[Value]) -> Value {
        self.nodes.push(Node { kind, operation, arguments: arguments.to_vec() });
        Value::Node(self.nodes.len() - 1)
    }

    fn shared(&mut self, kind: Kind, operation: Operation, arguments: &[Value]) -> Value {
        let node = Node { kind, operation, arguments: arguments.to_vec() };
        *self.known.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            Value::Node(self.nodes.len() - 1)
        })
    }

    pub(super) fn infix(&mut self, a: Value, operator: &'static str, b: Value) -> Value {
        match (a, operator, b) {
            // FXC warns of a division by a constant zero.
            (Value::Node(_), "/", _) if b.as_float() == Some(0.0) => {
                let infinity = self.infix(float(1.0), "/", b);
                self.infix(a, "*", infinity)
            }
            _ => fold_infix(a, operator, b).unwrap_or_else(|| {
                let compares = ["<", "<=", ">", ">=", "==", "!="].contains(&operator);
                self.shared(if compares { Kind::Bool } else { self.kind(a) }, Infix(operator), &[a, b])
            }),
        }
    }

    /// Applies operators to `first`, from left to right.
    pub(super) fn chain(&mut self, first: Value, steps: &[(&'static str, Value)]) -> Value {
        steps.iter().fold(first, |value, &(operator, next)| self.infix(value, operator, next))
    }

    pub(super) fn negate(&mut self, a: Value) -> Value {
        match a {
            Value::Float(bits) => float(-f32::from_bits(bits)),
            Value::Int(a) => Value::Int(a.wrapping_neg()),
            _ => self.shared(self.kind(a), Prefix("-"), &[a]),
        }
    }

    pub(super) fn not(&mut self, a: Value) -> Value {
        match (a, self.parts(a)) {
            (Value::Bool(a), _) => Value::Bool(!a),
            (_, Some((Prefix("!"), &[inner]))) => inner,
            _ => self.shared(Kind::Bool, Prefix("!"), &[a]),
        }
    }

    pub(super) fn and(&mut self, a: Value, b: Value) -> Value {
        match (a, b) {
            (FALSE, _) | (_, FALSE) => FALSE,
            (TRUE, other) | (other, TRUE) => other,
            _ => self.infix(a, "&&", b),
        }
    }

    pub(super) fn or(&mut self, a: Value, b: Value) -> Value {
        let opposite = |a, b| [(a, b), (b, a)].iter().any(|&(a, b)| self.parts(a) == Some((Prefix("!"), &[b])));
        match (a, b, self.parts(a), self.parts(b)) {
            (TRUE, ..) | (_, TRUE, ..) => TRUE,
            (FALSE, other, ..) | (other, FALSE, ..) => other,
            // The two sides of a branch meet again.
            _ if opposite(a, b) => TRUE,
            (.., Some((Infix("&&"), &[p, x])), Some((Infix("&&"), &[q, y]))) if p == q && opposite(x, y) => p,
            _ => self.infix(a, "||", b),
        }
    }

    pub(super) fn select(&mut self, condition: Value, yes: Value, no: Value) -> Value {
        match (condition, self.parts(condition)) {
            (FALSE, _) => no,
            _ if condition == TRUE || yes == no => yes,
            (_, Some((Prefix("!"), &[inner]))) => self.select(inner, no, yes),
            _ if (yes, no) == (TRUE, FALSE) => condition,
            _ => self.shared(self.kind(yes), Select, &[condition, yes, no]),
        }
    }

    /// `a operator b ? yes : no`.
    pub(super) fn choose(&mut self, (a, operator, b): (Value, &'static str, Value), yes: Value, no: Value) -> Value {
        let condition = self.infix(a, operator, b);
        self.select(condition, yes, no)
    }

    /// A built-in of the subset, or the conversion `int` or `float`.
    pub(super) fn call(&mut self, name: &'static str, arguments: &[Value]) -> Value {
        let kind = match name {
            "int" => Kind::Int,
            "float" => Kind::Float,
            _ => self.kind(arguments[0]),
        };
        fold_call(name, arguments).unwrap_or_else(|| self.shared(kind, Call(name), arguments))
    }

    /// Whether constants alone show that the loop which ends at the node `repeat` repeats at most once.
    pub(super) fn ends_at_once(&self, repeat: usize) -> bool {
        let (again, updates) = (self.nodes[repeat].arguments[0], self.nodes[repeat].arguments[1..].chunks_exact(2));
        let first = |carried| self.parts(carried).map_or(carried, |(_, first)| first[0]);
        let mut known: HashMap<Value, Value> = updates.clone().map(|pair| (pair[0], first(pair[0]))).collect();
        for _ in 0..2 {
            let start = known.keys().filter_map(|&key| if let Value::Node(at) = key { Some(at) } else { None }).min();
            for index in start.unwrap_or(repeat)..repeat {
                let Node { operation, arguments, .. } = &self.nodes[index];
                let arguments: Vec<Value> = arguments.iter().map(|each| *known.get(each).unwrap_or(each)).collect();
                known.extend(fold(*operation, &arguments).map(|value| (Value::Node(index), value)));
            }
            if known.get(&again) == Some(&FALSE) {
                return true;
            }
            known = updates.clone().map(|pair| (pair[0], *known.get(&pair[1]).unwrap_or(&pair[1]))).collect();
        }
        false
    }

    pub(super) fn dot(&mut self, a: &[Value], b: &[Value]) -> Value {
        let products: Vec<Value> = a.iter().zip(b).map(|(&a, &b)| self.infix(a, "*", b)).collect();
        products.into_iter().reduce(|sum, product| self.infix(sum, "+", product)).unwrap_or(float(0.0))
    }
}

fn fold(operation: Operation, arguments: &[Value]) -> Option<Value> {
    match (operation, arguments) {
        (Infix("&&"), [FALSE, _] | [_, FALSE]) => Some(FALSE),
        (Infix("||"), [TRUE, _] | [_, TRUE]) => Some(TRUE),
        (Infix("&&" | "||"), &[Value::Bool(_), other] | &[other, Value::Bool(_)]) => Some(other),
        (Infix(operator), &[a, b]) => fold_infix(a, operator, b),
        (Prefix("!"), &[Value::Bool(a)]) => Some(Value::Bool(!a)),
        (Call(name), _) => fold_call(name, arguments),
        (Select, &[Value::Bool(condition), yes, no]) => Some(if condition { yes } else { no }),
        _ => None,
    }
}

fn compare<T: PartialOrd>(a: T, operator: &str, b: T) -> Option<Value> {
    Some(Value::Bool(match operator {
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        ">=" => a >= b,
        "==" => a == b,
        "!=" => a != b,
        _ => return None,
    }))
}

fn fold_infix(a: Value, operator: &str, b: Value) -> Option<Value> {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => compare(a, operator, b),
        (Value::Int(a), Value::Int(b)) => Some(Value::Int(match operator {
            "+" => a.wrapping_add(b),
            "-" => a.wrapping_sub(b),
            "*" => a.wrapping_mul(b),
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            "<<" => a.wrapping_shl(b as u32),
            ">>" => a.wrapping_shr(b as u32),
            _ => return compare(a, operator, b),
        })),
        _ => {
            let (a, b) = (a.as_float()?, b.as_float()?);
            Some(float(match operator {
                "+" => a + b,
                "-" => a - b,
                "*" => a * b,
                "/" => a / b,
                _ => return compare(a, operator, b),
            }))
        }
    }
}

fn fold_call(name: &str, arguments: &[Value]) -> Option<Value> {
    match (name, arguments) {
        ("float", &[Value::Int(a)]) => return Some(float(a as f32)),
        ("int", &[a]) => return Some(Value::Int(a.as_float()? as i32)),
        ("abs", &[Value::Int(a)]) => return Some(Value::Int(a.wrapping_abs())),
        ("min", &[Value::Int(a), Value::Int(b)]) => return Some(Value::Int(a.min(b))),
        ("max", &[Value::Int(a), Value::Int(b)]) => return Some(Value::Int(a.max(b))),
        _ => {}
    }
    // In double precision, so that the text does not depend on the last bit of the platform's library.
    let (a, b) = (f64::from(arguments.first()?.as_float()?), f64::from(arguments.last()?.as_float()?));
    let value = match name {
        "abs" => a.abs(),
        "acos" => a.acos(),
        "asin" => a.asin(),
        "atan" => a.atan2(b),
        "ceil" => a.ceil(),
        "cos" => a.cos(),
        "exp" => a.exp(),
        "exp2" => a.exp2(),
        "floor" => a.floor(),
        "inversesqrt" => a.sqrt().recip(),
        "log" => a.ln(),
        "log2" => a.log2(),
        "max" => a.max(b),
        "min" => a.min(b),
        "pow" => a.powf(b),
        "sin" => a.sin(),
        "sqrt" => a.sqrt(),
        "tan" => a.tan(),
        _ => return None,
    };
    Some(float(value as f32))
}
