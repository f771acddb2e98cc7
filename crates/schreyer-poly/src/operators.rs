//! `+`, `-` and `*` on owned and borrowed polynomials, vectors and matrices.

use std::ops::{Add, Mul, Neg, Sub};

use schreyer_rings::Ring;

use crate::{Matrix, Polynomial, Vector};

macro_rules! binary {
    ($($trait:ident $method:ident($a:ident: $left:ident, $b:ident: $right:ident) = $checked:expr;)*) => {$(
        binary!(@ $trait $method $a (&$left<R>) $b (&$right<R>) $right $checked);
        binary!(@ $trait $method $a (&$left<R>) $b ($right<R>) $right $checked);
        binary!(@ $trait $method $a ($left<R>) $b (&$right<R>) $right $checked);
        binary!(@ $trait $method $a ($left<R>) $b ($right<R>) $right $checked);
    )*};
    (@ $trait:ident $method:ident $a:ident ($left:ty) $b:ident ($right:ty) $output:ident $checked:expr) => {
        impl<R: Ring> $trait<$right> for $left {
            type Output = $output<R>;

            #[track_caller]
            fn $method(self, other: $right) -> $output<R> {
                let $a = &self;
                let $b = &other;
                match $checked {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }
    };
}

binary! {
    Add add(f: Polynomial, g: Polynomial) = f.checked_add(g);
    Sub sub(f: Polynomial, g: Polynomial) = f.checked_sub(g);
    Mul mul(f: Polynomial, g: Polynomial) = f.checked_mul(g);
    Add add(v: Vector, w: Vector) = v.checked_add(w);
    Sub sub(v: Vector, w: Vector) = v.checked_sub(w);
    Mul mul(f: Polynomial, v: Vector) = v.checked_mul(f);
    Add add(a: Matrix, b: Matrix) = a.checked_add(b);
    Sub sub(a: Matrix, b: Matrix) = a.checked_sub(b);
    Mul mul(a: Matrix, b: Matrix) = a.compose(b);
    Mul mul(a: Matrix, v: Vector) = a.apply(v);
}

macro_rules! negation {
    ($($type:ty => $output:ident),*) => {$(
        impl<R: Ring> Neg for $type {
            type Output = $output<R>;

            fn neg(self) -> $output<R> {
                self.scale(&self.ring().coefficients().integer(-1))
            }
        }
    )*};
}

negation!(Polynomial<R> => Polynomial, &Polynomial<R> => Polynomial);
negation!(Vector<R> => Vector, &Vector<R> => Vector);
negation!(Matrix<R> => Matrix, &Matrix<R> => Matrix);
