//! Each condition of the kernel, with a chart on which a move without it would prove something false.
