/** Service authorisation by REGISTER and PUBLISH (TS 24.281 clause 7.3). */
@NullMarked
package org.mcvideo.xdms.sip.authorisation;

import org.jspecify.annotations.NullMarked;
