//! SPIR-V's arithmetic, on values that are flattened to scalars. Matrices are stored by columns.

use rspirv::spirv::Op;

use super::Fault;
use super::graph::{Graph, Kind, Value, float};

/// Applies a function to each component. A scalar among vectors is repeated.
pub(super) fn each(arguments: &[&[Value]], mut function: impl FnMut(&[Value]) -> Option<Value>) -> Option<Vec<Value>> {
    let component = |index| arguments.iter().map(|all| all.get(index).or(all.first()).copied()).collect();
    let count = arguments.iter().map(|all| all.len()).max()?;
    (0..count).map(component).map(|scalars: Option<Vec<Value>>| function(&scalars?)).collect()
}

/// `kinds` and `members` describe the result: its scalars, and how many columns or components they make.
pub(super) fn evaluate(
    graph: &mut Graph,
    op: Op,
    arguments: &[&[Value]],
    kinds: &[Kind],
    members: usize,
) -> Result<Vec<Value>, Fault> {
    let rows = kinds.len() / members.max(1);
    Ok(match (op, arguments) {
        (Op::CompositeConstruct | Op::ConstantComposite | Op::CopyObject, _) => arguments.concat(),
        (Op::Undef | Op::ConstantNull | Op::ConstantFalse, _) => kinds.iter().map(|kind| kind.zero()).collect(),
        (Op::ConstantTrue, _) => vec![Value::Bool(true)],
        (Op::Dot, [a, b]) => vec![graph.dot(a, b)],
        (Op::Any, [a]) => vec![a.iter().fold(Value::Bool(false), |a, &b| graph.or(a, b))],
        (Op::All, [a]) => vec![a.iter().fold(Value::Bool(true), |a, &b| graph.and(a, b))],
        (Op::Transpose, [a]) => (0..a.len()).map(|at| a[at % rows * members + at / rows]).collect(),
        (Op::MatrixTimesVector, [a, b]) => product(graph, a, b, kinds.len()),
        (Op::VectorTimesMatrix, [a, b]) => product(graph, a, b, 1),
        (Op::MatrixTimesMatrix | Op::OuterProduct, [a, b]) => product(graph, a, b, rows),
        (Op::VectorExtractDynamic, &[a, &[index]]) => {
            vec![a.iter().zip(0..).fold(a[0], |rest, (&a, at)| graph.choose((index, "==", Value::Int(at)), a, rest))]
        }
        (Op::VectorInsertDynamic, &[a, &[new], &[index]]) => {
            a.iter().zip(0..).map(|(&old, at)| graph.choose((index, "==", Value::Int(at)), new, old)).collect()
        }
        (Op::Bitcast, _) => each(arguments, |a| bit_cast(graph, a[0], kinds[0]))
            .ok_or_else(|| Fault::unsupported("a bit cast to or from a float that is not constant"))?,
        _ => each(arguments, |scalars| scalar(graph, op, scalars)).ok_or_else(|| unsupported(op))?,
    })
}

pub(super) fn unsupported(op: Op) -> Fault {
    let name = format!("{op:?}");
    Fault::unsupported(match op {
        Op::Kill | Op::TerminateInvocation => "`discard`".to_owned(),
        _ if name.starts_with("DPd") || name.starts_with("Fwidth") => "derivatives".to_owned(),
        _ => format!("the operation {name}"),
    })
}

fn product(graph: &mut Graph, left: &[Value], right: &[Value], rows: usize) -> Vec<Value> {
    let rows: Vec<Vec<Value>> = (0..rows).map(|row| left.iter().skip(row).step_by(rows).copied().collect()).collect();
    let pairs = right.chunks(left.len() / rows.len()).flat_map(|column| rows.iter().map(move |row| (row, column)));
    pairs.map(|(row, column)| graph.dot(row, column)).collect()
}

fn bit_cast(graph: &Graph, a: Value, to: Kind) -> Option<Value> {
    match a {
        _ if graph.kind(a) == to => Some(a),
        Value::Int(bits) => Some(Value::Float(bits as u32)),
        Value::Float(bits) => Some(Value::Int(bits as i32)),
        _ => None,
    }
}

fn operator(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::FAdd | Op::IAdd => "+",
        Op::FSub | Op::ISub => "-",
        Op::FMul | Op::IMul | Op::VectorTimesScalar | Op::MatrixTimesScalar => "*",
        Op::FDiv => "/",
        Op::BitwiseAnd => "&",
        Op::BitwiseOr => "|",
        Op::BitwiseXor => "^",
        Op::FOrdEqual | Op::IEqual | Op::LogicalEqual => "==",
        Op::FUnordNotEqual | Op::FOrdNotEqual | Op::INotEqual | Op::LogicalNotEqual => "!=",
        Op::FOrdLessThan | Op::SLessThan | Op::ULessThan => "<",
        Op::FOrdLessThanEqual | Op::SLessThanEqual | Op::ULessThanEqual => "<=",
        Op::FOrdGreaterThan | Op::SGreaterThan | Op::UGreaterThan => ">",
        Op::FOrdGreaterThanEqual | Op::SGreaterThanEqual | Op::UGreaterThanEqual => ">=",
        _ => return None,
    })
}

fn scalar(graph: &mut Graph, op: Op, arguments: &[Value]) -> Option<Value> {
    Some(match (op, arguments) {
        (Op::FNegate | Op::SNegate, &[a]) => graph.negate(a),
        (Op::Not, &[a]) => graph.infix(a, "^", Value::Int(-1)),
        (Op::LogicalNot, &[a]) => graph.not(a),
        (Op::LogicalAnd, &[a, b]) => graph.and(a, b),
        (Op::LogicalOr, &[a, b]) => graph.or(a, b),
        (Op::Select, &[condition, yes, no]) => graph.select(condition, yes, no),
        (Op::ConvertFToS, _) => graph.call("int", arguments),
        (Op::ConvertSToF, _) => graph.call("float", arguments),
        (Op::ConvertFToU, &[a]) => graph.float_to_unsigned(a),
        (Op::ConvertUToF, &[a]) => graph.unsigned_to_float(a),
        (Op::IsNan, &[a]) => {
            // Compilers fold `a != a` to false.
            let (low, high) = (graph.infix(a, "<", float(1.0)), graph.infix(a, ">", float(0.0)));
            let is_number = graph.or(low, high);
            graph.not(is_number)
        }
        (Op::IsInf, _) => {
            let size = graph.call("abs", arguments);
            graph.infix(size, ">", float(f32::MAX))
        }
        (Op::FMod, &[a, b]) => {
            let ratio = graph.infix(a, "/", b);
            let floor = graph.call("floor", &[ratio]);
            let whole = graph.infix(b, "*", floor);
            graph.infix(a, "-", whole)
        }
        (Op::UDiv, &[a, b]) => graph.divide_unsigned(a, b).0,
        (Op::UMod, &[a, b]) => graph.divide_unsigned(a, b).1,
        (Op::SDiv, &[a, b]) => graph.divide_signed(a, b).0,
        // GLSL leaves `%` undefined for negative numbers, which is where these two differ.
        (Op::SMod | Op::SRem, &[a, b]) => graph.divide_signed(a, b).1,
        (Op::ShiftLeftLogical, &[a, by]) => graph.shift(a, "<<", by),
        (Op::ShiftRightArithmetic, &[a, by]) => graph.shift(a, ">>", by),
        (Op::ShiftRightLogical, &[a, by]) => graph.shift(a, ">>>", by),
        (Op::BitCount, &[a]) => graph.count_bits(a),
        (Op::BitReverse, &[a]) => graph.reverse_bits(a),
        (Op::BitFieldSExtract, &[a, offset, count]) => graph.bit_field(a, offset, count, ">>"),
        (Op::BitFieldUExtract, &[a, offset, count]) => graph.bit_field(a, offset, count, ">>>"),
        (Op::BitFieldInsert, &[base, new, offset, count]) => {
            let ones = graph.bit_field(Value::Int(-1), Value::Int(0), count, ">>>");
            let (mask, new) = (graph.shift(ones, "<<", offset), graph.shift(new, "<<", offset));
            graph.chain(base, &[("^", new), ("&", mask), ("^", base)])
        }
        (Op::ULessThan | Op::ULessThanEqual | Op::UGreaterThan | Op::UGreaterThanEqual, &[a, b]) => {
            graph.compare_unsigned(a, operator(op)?, b)
        }
        (_, &[a, b]) => graph.infix(a, operator(op)?, b),
        _ => return None,
    })
}
