// Kernels take kilobytes of stack that they write before they read.
[module: SkipLocalsInit]
