/* Keeps the kernels of each target together and after all other code, so that those of the targets
   that a processor does not use are never paged in. */
SECTIONS {
  .text.kernels : {
    *(.text.*N_AVX2*)
    *(.text.*N_AVX3*)
    *(.text.*N_SSE4*)
    *(.text.*N_SCALAR* .text.*N_EMU128*)
  }
} INSERT AFTER .text;
