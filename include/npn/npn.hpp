/** @file
 *  For C++11 and later: handles that free themselves, and failures as exceptions.
 *
 *  The functions stay those of the C headers, of both libraries. A handle converts to the pointer
 *  that they take:
 *
 *      auto data = npn::own(npn_data_destroy, npn_data_create, values, n, p, p, 1);
 *      npn::check(npn_data_add_covariate(data, "age", ages, n, 1));
 *      auto result = npn::own(npn_result_destroy, npn_fit, data, nullptr);
 *
 *  A handle that borrows another must be declared after it. No exception may leave a callback.
 */
#ifndef NPN_NPN_HPP
#define NPN_NPN_HPP

#include <npn/npn.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

/** The C++ layer. */
namespace npn
{

/** A failure of the library. what() is the message of npn_error_message(). */
class error : public std::runtime_error
{
  public:
    /** Takes the calling thread's latest failure, which ended with `code`. */
    explicit error(npn_status code)
        : std::runtime_error(npn_error_message()), status(code), row(npn_error_row()),
          column(npn_error_column()), option(npn_error_option() ? npn_error_option() : "")
    {
    }

    npn_status status;  /**< The kind of failure. */
    size_t row;         /**< The row that is blamed, or ::NPN_NO_INDEX. */
    size_t column;      /**< The column that is blamed, or ::NPN_NO_INDEX. */
    std::string option; /**< The option that would mend it, or "". */
};

/** Throws an npn::error unless `status` is ::NPN_OK. */
inline void check(npn_status status)
{
    if (status != NPN_OK)
        throw error(status);
}

/** The owner of a handle. It can be moved, and not copied. */
template <class Thing> class handle : public std::unique_ptr<Thing, void (*)(Thing *)>
{
  public:
    /** Takes over `thing`, which `destroy` frees. */
    handle(Thing *thing, void (*destroy)(Thing *))
        : std::unique_ptr<Thing, void (*)(Thing *)>(thing, destroy)
    {
    }

    /** Lends the handle to a function of the library. */
    operator Thing *() const
    {
        return this->get();
    }
};

/** Calls `create`, whose last argument receives a handle, with the `arguments` before that. Gives
 *  the handle's owner, or throws an npn::error. */
template <class Thing, class Create, class... Arguments>
handle<Thing> own(void (*destroy)(Thing *), Create create, Arguments &&...arguments)
{
    Thing *thing = nullptr;
    check(create(std::forward<Arguments>(arguments)..., &thing));
    return handle<Thing>(thing, destroy);
}

} // namespace npn

#endif
