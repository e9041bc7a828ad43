// A failure throws with its details, and a handle is freed once, whether it was moved or not.
#include <npn/npn.hpp>

#include <iostream>

static void destroy_aloud(npn_data *data)
{
    std::cout << "freed\n";
    npn_data_destroy(data);
}

int main()
{
    const double values[] = {1, 5, 7, 2, 3, 7, 3, 6, 7, 4, 1, 7, 5, 2, 7, 6, 4, 7};
    try {
        auto first = npn::own(destroy_aloud, npn_data_create, values, 6, 3, 3, 1);
        const auto data = std::move(first);
        npn::own(npn_result_destroy, npn_fit, data, nullptr);
    } catch (const npn::error &error) {
        std::cout << (error.status == NPN_ERROR_DATA) << ' ' << error.column << ' ' << error.what()
                  << '\n';
    }
}
