// What the page calls. Bytes pass through buffers that this side owns, so the page never frees anything.
#include <string>

#include "web/engine/protocol.hpp"

#ifdef __wasm__
#define LOCKSTEP_EXPORT(name) [[clang::export_name(name)]]
#define LOCKSTEP_IMPORT [[clang::import_module("page")]]
#else  // For the linter.
#define LOCKSTEP_EXPORT(name)
#define LOCKSTEP_IMPORT
#endif

extern "C" LOCKSTEP_IMPORT void take_output(const char* text, std::size_t size);
extern "C" LOCKSTEP_IMPORT void take_reply(const char* text, std::size_t size);

namespace {

std::string request;  ///< JSON, and then the program.

}  // namespace

/// Where the page is to put that many bytes.
LOCKSTEP_EXPORT("make_room") char* make_room(std::size_t size) {
  request.assign(size, '\0');
  return request.data();
}

LOCKSTEP_EXPORT("respond") void respond(std::size_t json_size) {
  static lockstep::web::Responder responder([](std::string_view text) { take_output(text.data(), text.size()); });
  const std::string reply =
      responder.respond(std::string_view(request).substr(0, json_size), request.substr(json_size));
  take_reply(reply.data(), reply.size());
}
