/*
 * A stand-in for the header of this name that comes with Adabas. The names are those of the Adabas
 * manual; the layout and the values are guesses. Never load what is built on it into a nucleus.
 */
#ifndef XLAT_STANDIN_ADAUEX_H
#define XLAT_STANDIN_ADAUEX_H

#define TRT_INIT 1
#define TRT_CODE_PAGE 2

struct trt_entry {
    int trt_ctype;
    int trt_dbid;
    char trt_node[64];
};

#endif
