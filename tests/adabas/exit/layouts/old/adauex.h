/* A made-up layout in old C: a bool of its own, no prototype, and a member that is a macro. */
#ifndef bool
typedef int bool;
#define false 0
#define true (!false)
#endif
typedef char bool_must_be_ours[sizeof(bool) == sizeof(int) ? 1 : -1];

#define TRT_INIT 01
#define TRT_CODE_PAGE 02

struct trt_entry {
    bool trt_remote;
    char trt_ctype;
    u_short trt_dbid;
    FILE *trt_log;
    union {
        char name[16];
        long align;
    } trt_un;
};
#define trt_node trt_un.name

extern unsigned char *trt();
