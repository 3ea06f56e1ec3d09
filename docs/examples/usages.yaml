usages:
  # A usage of your own.
  - auid: org.example.notes
    media-type: application/vnd.example.notes+xml
    namespace: urn:example:notes
    schema: docs/examples/notes.xsd
    rules:
      - context: note
        assert: string-length(.) <= 200
        phrase: A note has at most 200 characters

  # Local policy for a built-in one.
  - auid: org.3gpp.mcvideo.user-profile
    rules:
      - context: Common[ReceptionPriority > 200]
        assert: ParticipantType = 'dispatcher'
        phrase: Only dispatchers may have a ReceptionPriority above 200
