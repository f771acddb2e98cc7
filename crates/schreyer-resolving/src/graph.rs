//! Ordering a directed graph.

/// The vertices, each after all that it points to; or else a cycle.
pub(crate) fn post_order<'a>(
    count: usize,
    edges: impl Fn(usize) -> &'a [u32],
) -> Result<Vec<u32>, Vec<usize>> {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        Open,
        Done,
    }
    let mut states = vec![State::New; count];
    let mut order = Vec::with_capacity(count);
    let mut path = Vec::new();
    for root in 0..count {
        if states[root] == State::New {
            path.push((root, edges(root).iter()));
        }
        while let Some((vertex, rest)) = path.last_mut() {
            states[*vertex] = State::Open;
            match rest.map(|&next| next as usize).find(|&next| states[next] != State::Done) {
                Some(next) if states[next] == State::Open => {
                    return Err(path
                        .iter()
                        .map(|step| step.0)
                        .skip_while(|&other| other != next)
                        .collect());
                }
                Some(next) => path.push((next, edges(next).iter())),
                None => {
                    states[*vertex] = State::Done;
                    order.push(*vertex as u32);
                    path.pop();
                }
            }
        }
    }
    Ok(order)
}
