package org.mcvideo.xdms.usage;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.xml.Namespaces;
import org.mcvideo.xdms.xml.Node;

/**
 * An application usage (RFC 4825 section 5). It is a value, which {@link Usages} lists.
 *
 * @param namespace the default document namespace
 * @param service whose token scope opens it; any service's where empty
 * @param vocabularies the forms that a document may have, the preferred one first. A usage with
 *     none is read-only.
 * @param facts what is stored beside a valid document for its siblings' constraints
 * @param generator asked for a document where none is stored
 */
public record ApplicationUsage(
    String auid,
    String mediaType,
    String namespace,
    Placement placement,
    Policy policy,
    Optional<Service> service,
    List<Vocabulary> vocabularies,
    Function<Node, ProfileFacts> facts,
    Optional<Generator> generator) {

  /** A read-only usage with no documents, for the methods below to fill in. */
  static ApplicationUsage of(String auid, String mediaType, String namespace, Placement placement) {
    return new ApplicationUsage(
        auid,
        mediaType,
        Namespaces.known(namespace),
        placement,
        Policy.ADMINISTERED,
        Optional.empty(),
        List.of(),
        root -> ProfileFacts.NONE,
        Optional.empty());
  }

  ApplicationUsage scopedTo(Service owner) {
    return new ApplicationUsage(
        auid,
        mediaType,
        namespace,
        placement,
        policy,
        Optional.of(owner),
        vocabularies,
        facts,
        generator);
  }

  ApplicationUsage under(Policy rights) {
    return new ApplicationUsage(
        auid, mediaType, namespace, placement, rights, service, vocabularies, facts, generator);
  }

  ApplicationUsage accepting(List<Vocabulary> forms) {
    return new ApplicationUsage(
        auid, mediaType, namespace, placement, policy, service, forms, facts, generator);
  }

  ApplicationUsage keeping(Function<Node, ProfileFacts> reader) {
    return new ApplicationUsage(
        auid, mediaType, namespace, placement, policy, service, vocabularies, reader, generator);
  }

  ApplicationUsage generating(Generator source) {
    return new ApplicationUsage(
        auid,
        mediaType,
        namespace,
        placement,
        policy,
        service,
        vocabularies,
        facts,
        Optional.of(source));
  }

  public boolean isWritable() {
    return !vocabularies.isEmpty();
  }
}
