#include "libraries.h"

#include <iconv.h>
#include <memory>
#ifdef XLAT_HAVE_ICU
#include <unicode/ucnv.h>
#endif

#include "suite.h"

namespace bench
{

Call with_iconv(const Task &task)
{
    const std::string to = task.to + (task.on_loss == XLAT_LOSS_DROP ? "//IGNORE" : "");
    iconv_t opened = iconv_open(to.c_str(), task.from.c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1)
        fail("iconv lacks " + task.from + " or " + task.to);
    const std::shared_ptr<void> converter(opened, iconv_close);
    return [converter](uint8_t *dst, size_t room, const uint8_t *src, size_t len) {
        char *in = reinterpret_cast<char *>(const_cast<uint8_t *>(src));
        char *out = reinterpret_cast<char *>(dst);
        // With //IGNORE, glibc returns after each of its internal buffers.
        for (size_t before = 0; len > 0 && len != before;) {
            before = len;
            iconv(converter.get(), &in, &len, &out, &room);
        }
        iconv(converter.get(), nullptr, nullptr, &out, &room); // the last shift-in
        return static_cast<size_t>(reinterpret_cast<uint8_t *>(out) - dst);
    };
}

#ifdef XLAT_HAVE_ICU
// ICU's own form is UTF-16 in the host's order, which it reaches with one converter.
Call with_icu(const Task &task)
{
    UErrorCode opening = U_ZERO_ERROR;
    const std::shared_ptr<UConverter> from(ucnv_open(task.from.c_str(), &opening), ucnv_close);
    const std::shared_ptr<UConverter> to(ucnv_open(task.to.c_str(), &opening), ucnv_close);
    if (task.on_loss == XLAT_LOSS_DROP)
        ucnv_setFromUCallBack(to.get(), UCNV_FROM_U_CALLBACK_SKIP, nullptr, nullptr, nullptr,
                              &opening);
    if (U_FAILURE(opening))
        fail("ICU lacks " + task.from + " or " + task.to);
    const std::string own_form = U_IS_BIG_ENDIAN ? "UTF-16BE" : "UTF-16LE";
    const bool from_own = task.from == own_form;
    const bool to_own = task.to == own_form;
    return [=](uint8_t *dst, size_t room, const uint8_t *src, size_t len) -> size_t {
        const char *in = reinterpret_cast<const char *>(src);
        char *out = reinterpret_cast<char *>(dst);
        UErrorCode status = U_ZERO_ERROR;
        if (to_own)
            return 2 * ucnv_toUChars(from.get(), reinterpret_cast<UChar *>(dst),
                                     static_cast<int32_t>(room / 2), in, static_cast<int32_t>(len),
                                     &status);
        if (from_own)
            return ucnv_fromUChars(to.get(), out, static_cast<int32_t>(room),
                                   reinterpret_cast<const UChar *>(src),
                                   static_cast<int32_t>(len / 2), &status);
        ucnv_convertEx(to.get(), from.get(), &out, out + room, &in, in + len, nullptr, nullptr,
                       nullptr, nullptr, true, true, &status);
        return reinterpret_cast<uint8_t *>(out) - dst;
    };
}
#endif

Bytes convert_all(const Call &call, const Bytes &input)
{
    Bytes output(3 * input.size() + 64);
    output.resize(call(output.data(), output.size(), input.data(), input.size()));
    return output;
}

} // namespace bench
