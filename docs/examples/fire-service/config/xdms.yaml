# The sample fire service's settings. Commands that run in the folder above this one find them by themselves.

auth:
  anonymous-ue-init: true                           # anybody may read a device's initial configuration
  anonymous-profiles: [sip:unassigned@example.com]  # and the profile that it uses until somebody logs in
  # jwks: https://idms.example.com/jwks.json        # your identity server's keys, in place of xdms token
  # issuer: https://idms.example.com

sip:
  port: 5060                                        # where devices subscribe to changes
