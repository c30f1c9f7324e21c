//! Sorting, sets and maps that are quick to compile.
//!
//! Each use of the standard library's sorts and B-trees with other types is thousands of lines for
//! LLVM, which made a quarter of the macro's build. Insertion here takes linear time, unless the
//! keys come in order.

/// A stable sort.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> i64) {
    sort(items, &rank);
}

fn sort<T>(items: &mut [T], rank: &dyn Fn(&T) -> i64) {
    let mut ranks = Vec::with_capacity(items.len());
    for item in &*items {
        ranks.push(i128::from(rank(item)) << 64 | ranks.len() as i128);
    }
    for (index, source) in swaps(ranks).into_iter().enumerate() {
        items.swap(index, source);
    }
}

/// For each place in turn, where the item that belongs there is by then.
fn swaps(mut ranks: Vec<i128>) -> Vec<usize> {
    ranks.sort_unstable();
    let mut swaps = Vec::with_capacity(ranks.len());
    let mut places = Vec::from_iter(0..ranks.len());
    let mut owners = places.clone();
    for (index, rank) in ranks.into_iter().enumerate() {
        let source = places[rank as u64 as usize];
        places[owners[index]] = source;
        owners[source] = owners[index];
        swaps.push(source);
    }
    swaps
}

/// A sorted list without repeats.
#[derive(Clone, Debug)]
pub struct Set<T>(Vec<T>);

impl<T: Ord> Set<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn contains(&self, value: &T) -> bool {
        self.0.binary_search(value).is_ok()
    }

    /// Returns whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let Err(index) = self.0.binary_search(&value) else { return false };
        self.0.insert(index, value);
        true
    }

    /// Returns whether it was there.
    pub fn remove(&mut self, value: &T) -> bool {
        self.0.binary_search(value).map(|index| self.0.remove(index)).is_ok()
    }

    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        for value in values {
            self.insert(value);
        }
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<T: Ord> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> std::ops::Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::new();
        set.extend(values);
        set
    }
}

/// Values, in the order of their keys.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Vec<K>,
    values: Vec<V>,
}

impl<K: Ord, V> Map<K, V> {
    pub const fn new() -> Self {
        Self { keys: Vec::new(), values: Vec::new() }
    }

    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [V] {
        &mut self.values
    }

    pub fn iter(&self) -> std::iter::Zip<std::slice::Iter<'_, K>, std::slice::Iter<'_, V>> {
        self.keys.iter().zip(&self.values)
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[self.keys.binary_search(key).ok()?])
    }

    /// The value of `key`. If it has none, it gets that of `new`.
    pub fn or_insert_with(&mut self, key: K, new: impl FnOnce() -> V) -> &mut V {
        let index = match self.keys.binary_search(&key) {
            Ok(index) => index,
            Err(index) => {
                self.keys.insert(index, key);
                self.values.insert(index, new());
                index
            }
        };
        &mut self.values[index]
    }

    pub fn insert(&mut self, key: K, value: V) {
        self.remove(&key);
        self.or_insert_with(key, || value);
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        let index = self.keys.binary_search(key).ok()?;
        self.keys.remove(index);
        Some(self.values.remove(index))
    }
}

impl<K: Ord, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::iter::Zip<std::vec::IntoIter<K>, std::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_iter().zip(self.values)
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[test]
fn sorting_by_rank_is_stable() {
    for len in 0..200_i64 {
        let mut items = Vec::from_iter((0..len).map(|at| ((at * at * len + 7 * at) % 13 - 6, at)));
        let mut expected = items.clone();
        expected.sort_by_key(|&(rank, _)| rank);
        sort_by_rank(&mut items, |&(rank, _)| rank);
        assert_eq!(items, expected);
    }
}
