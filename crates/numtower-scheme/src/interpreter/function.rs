//! The closures that can become procedures.

use super::convert::sealed::{Crossing, Raw};
use super::convert::{Crossed, FromScheme, IntoScheme};

/// A closure or function of up to eight [`FromScheme`] parameters, whose result is [`IntoScheme`].
///
/// See [`Interpreter::register`](super::Interpreter::register). This trait is sealed.
#[diagnostic::on_unimplemented(
    note = "give each parameter an owned type that is `FromScheme`, such as `String` for `&str`"
)]
pub trait HostFunction<Parameters>: sealed::Call<Parameters> + 'static {}

pub(super) mod sealed {
    use super::{Crossed, Crossing, Raw};

    pub trait Call<Parameters> {
        const PARAMETERS: usize;

        /// `argument` gives the one at an index.
        fn call(&mut self, argument: impl Fn(usize) -> Raw, crossing: &mut Crossing) -> Crossed;
    }
}

macro_rules! functions {
    ($($count:literal: $($Type:ident $index:literal)*;)*) => {$(
        impl<Function, R: IntoScheme, $($Type: FromScheme),*> HostFunction<($($Type,)*)> for Function
        where
            Function: FnMut($($Type),*) -> R + 'static,
        {
        }

        impl<Function, R: IntoScheme, $($Type: FromScheme),*> sealed::Call<($($Type,)*)> for Function
        where
            Function: FnMut($($Type),*) -> R,
        {
            const PARAMETERS: usize = $count;

            fn call(&mut self, _argument: impl Fn(usize) -> Raw, crossing: &mut Crossing) -> Crossed {
                self($($Type::import(_argument($index), crossing)?),*).export(crossing)
            }
        }
    )*};
}

functions! {
    0: ;
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
    7: A 0 B 1 C 2 D 3 E 4 F 5 G 6;
    8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7;
}
