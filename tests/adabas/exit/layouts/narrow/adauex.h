/* A made-up layout: packed, with narrow signed members and the name last. */
#define TRT_INIT 'I'
#define TRT_CODE_PAGE 0xC3

#pragma pack(push, 1)
struct trt_entry {
    signed char trt_ctype;
    short trt_dbid;
    signed char trt_node[13];
};
#pragma pack(pop)
