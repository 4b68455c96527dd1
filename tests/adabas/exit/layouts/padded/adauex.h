/* A made-up layout: the name first, in an array that may be full or padded with blanks. */
enum trt_call { TRT_CODE_PAGE = 0, TRT_INIT = 7 };

struct trt_entry {
    unsigned char trt_node[8];
    enum trt_call trt_ctype;
    unsigned short trt_dbid;
};

unsigned char *trt(struct trt_entry *);
