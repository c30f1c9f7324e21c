pub fn tokens<'s, T: logos::Logos<'s, Extras = ()>>(input: &'s T::Source) -> Vec<T> {
    logos::Lexer::<T>::new(input).flatten().collect()
}
