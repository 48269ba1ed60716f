//! Adding to the lists that grow with every tag.

/// Pushes what `make` gives. `Vec::push` builds its value on the stack, in case the list must grow, and the copy from
/// there stalls the processor.
#[inline(always)]
pub(crate) fn push<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) {
    while list.len() == list.capacity() {
        grow(list);
    }
    list.push(make());
}

#[cold]
#[inline(never)]
fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}
