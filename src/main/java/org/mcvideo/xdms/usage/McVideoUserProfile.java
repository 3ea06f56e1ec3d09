package org.mcvideo.xdms.usage;

import java.util.List;
import org.mcvideo.xdms.xml.Query;
import org.mcvideo.xdms.xml.XmlSchema;

/** The MCVideo user profile (TS 24.484 clause 9.3), in both vocabularies of its one namespace. */
public final class McVideoUserProfile {
  private static final String ROOT = "mcvideo-user-profile";

  /** TS 24.484 clause 9.3.2.6, in the order that failures are reported. */
  private static final List<Constraint> CONSTRAINTS =
      List.of(
          new XuiMatch(),
          UserProfiles.priorities("Common/MCVideo-group-call"),
          ValueRule.range("//ReceptionPriority", 0, 255, "ReceptionPriority value out of range"),
          UserProfiles.USER_INFO_ID,
          new SinglePreSelected());

  /** Clause 9.3.2.6 has such a limit ignored, which its author may not expect. */
  private static final Advisory OVERRIDDEN_LIMIT =
      new Doubtful(
          new Query(
              ".[cp:ruleset//allow-unlimited-video-streams[normalize-space() = ('true', '1')]]/OnNetwork/MaxSimultaneousVideoStreams"),
          "<MaxSimultaneousVideoStreams> is ignored, because <allow-unlimited-video-streams> is true",
          false);

  private static final Vocabulary CURRENT = current(XmlSchema.bundled("mcvideo-user-profile.xsd"));
  public static final Vocabulary REL_14 =
      rel14(XmlSchema.bundled("mcvideo-user-profile-rel14.xsd"));
  public static final ApplicationUsage USAGE =
      UserProfiles.usage(Service.MCVIDEO, "urn:3gpp:ns:mcvideo:user-profile:1.0", CURRENT, REL_14);

  private McVideoUserProfile() {}

  private static Vocabulary current(XmlSchema schema) {
    return new Vocabulary(
        "current",
        ROOT,
        schema,
        new Marks(
            "Common/PrivateCall",
            "Common/MCVideo-group-call",
            "OnNetwork/MaxAffiliationsN2",
            "OnNetwork/PrivateEmergencyAlert",
            "OnNetwork/RemoteGroupSelectionURIList",
            "(OnNetwork | OffNetwork)/MCVideoGroupInfo/GMS-Serv-Id",
            "(OnNetwork | OffNetwork)/MCVideoGroupInfo/GroupKMSURI"),
        UserProfiles.chain(
            CONSTRAINTS,
            new OnceOnly("Common", "MCVideoUserID"),
            new OnceOnly("OnNetwork", "MaxAffiliationsN2", "MaxSimultaneousVideoStreams")),
        List.of(
            UserProfiles.expectUserId("MCVideoUserID"),
            new UnknownActions(schema),
            OVERRIDDEN_LIMIT));
  }

  /** The structure is that of clause 9.3.2.1: each "one", "a" or "an" appears once only. */
  private static Vocabulary rel14(XmlSchema schema) {
    return new Vocabulary(
        "Rel-14",
        ROOT,
        schema,
        new Marks(
            "Common/ReceptionPriority",
            "Common/NotifyList",
            "Common/CatList",
            "OnNetwork/MaxAffiliationsNc2",
            "OnNetwork/PresenceStatus",
            "OnNetwork/RemoteGroupChange",
            "OnNetwork/DeletionPeriod",
            "OnNetwork/MandatoryReceiveGroups",
            "OnNetwork/MaxTimeSingleTransmit",
            "(OnNetwork | OffNetwork)/MCVideoGroupInfo/GMS-App-Serv-Id",
            "OffNetwork/User-Info-ID"),
        UserProfiles.chain(
            CONSTRAINTS,
            new OnceOnly(
                "Common",
                "UserAlias",
                "MCVideoUserID",
                "ParticipantType",
                "MissionCriticalOrganization",
                "NotifyList",
                "CatList",
                "ReceptionPriority"),
            new OnceOnly(
                "OnNetwork",
                "MaxAffiliationsNc2",
                "ImplicitAffiliations",
                "PresenceStatus",
                "RemoteGroupChange",
                "DeletionPeriod",
                "MaxSimultaneousVideoStreams",
                "MandatoryReceiveGroups",
                "MaxTimeSingleTransmit"),
            new OnceOnly("OffNetwork", "User-Info-ID"),
            // The two ambient-viewing rights are in the schema, but not in the clause's list.
            new OnceOnly(
                "cp:ruleset/cp:rule/cp:actions",
                name ->
                    Rights.isRight(name)
                        && !name.endsWith("-ambient-viewing")
                        && schema
                            .globalElements(McVideoUserProfile.USAGE.namespace())
                            .contains(name))),
        rel14Advisories(schema));
  }

  /** Each "shall" of clause 9.3.2.1 that the schema does not enforce. */
  private static List<Advisory> rel14Advisories(XmlSchema schema) {
    return List.of(
        new Expected(".", "Common"),
        new Expected(
            "Common",
            "@index",
            "UserAlias",
            "MCVideoUserID",
            "MissionCriticalOrganization",
            "NotifyList",
            "CatList",
            "ReceptionPriority"),
        new Expected("Common/UserAlias", "alias-entry"),
        new Expected(
            "OnNetwork",
            "@index",
            "MCVideoGroupInfo",
            "MaxAffiliationsNc2",
            "MaxTimeSingleTransmit"),
        new Expected("OffNetwork", "@index", "MCVideoGroupInfo"),
        new Expected("*/MCVideoGroupInfo/(GMS-App-Serv-Id | IdMS-Token-Endpoint)", "entry"),
        new Expected("//entry", "@index"),
        new UnknownActions(schema),
        OVERRIDDEN_LIMIT);
  }
}
