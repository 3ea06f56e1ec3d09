# Every setting, with its default. docs/settings.md says more about each.
# The environment outranks this file (http.port is XDMS_HTTP_PORT), and flags outrank both.

http:
  host: 127.0.0.1
  port: 8080

xcap:
  root: /xcap-root

data:
  directory: ./data

admin:
  password:                 # unset: a random one, in admin-password in the data directory

auth:
  realm: xdms
  forbid-anonymous: false   # true: missing credentials get 403, not 401

validation:
  strict: false             # true: a missing expected element or an unknown action refuses a write

limits:
  body: 4MiB
  nesting: 64
  request-line: 8KiB

log:
  level: info               # debug, info, warn or error
